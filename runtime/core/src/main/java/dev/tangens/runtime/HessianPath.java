package dev.tangens.runtime;

import dev.tangens.runtime.storage.Sides;

/** A way to second derivatives. Ties break as its {@link #sides} say. */
interface HessianPath {
  Sides sides();

  void limit(long bytes);

  /** Overwrites a matrix with the Hessian of a weighted sum of the outputs. */
  void at(double[] point, double[] weights, SparseMatrix into);

  /** Overwrites an array with the Hessian of the one output, times a vector. */
  void times(double[] point, double[] vector, double[] product);

  /** Makes the comparisons that {@link #at} makes, or else those that {@link #times} does. */
  void visit(double[] point, boolean whole);

  /** Returns lines for people to read. */
  String report();
}
