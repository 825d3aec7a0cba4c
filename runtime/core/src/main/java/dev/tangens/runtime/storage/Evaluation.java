package dev.tangens.runtime.storage;

import org.jspecify.annotations.Nullable;

/**
 * Evaluates a function on flat vectors, in one thread. The arrays that it returns are its own, and
 * are valid until its next call.
 */
public interface Evaluation {
  /** Runs the original method, and returns its outputs. */
  double[] value(double[] point);

  /** Runs the dense twin on a row for each input, and returns a row for each output. */
  double[][] dense(double[] point, double[][] seed, int directions);

  /** Runs the sparse twin on a row for each input, and returns a row for each output. */
  SparseRow[] sparse(double[] point, SparseRow[] seed, int directions);

  /**
   * Runs the sparse twin, or its second-order form, on a tape; an output's row names its node. The
   * tape must be the same each time.
   */
  SparseRow[] record(double[] point, SparseRow[] seed, Tape tape, boolean secondOrder);

  /**
   * Runs the compiled adjoint. Returns null if that gave the gradient, or why the tape must run.
   */
  @Nullable String gradient(double[] point, double[] weights, double[] gradient, Budget budget);

  /** Returns the outputs of the last adjoint, or null if it stopped short of them. */
  double @Nullable [] adjointOutputs();

  /** Returns what kept checkpoints from bounding the last adjoint's memory, if anything did. */
  @Nullable String hindrance();

  /** Returns how many stretches of loops the last adjoint ran again from a checkpoint. */
  long reruns();

  /** Returns the outputs of the last run. */
  double[] outputs();

  /** Returns how many rows the last sparse run computed. */
  long merges();

  /** Returns how many entries those rows had in all. */
  long mergedEntries();

  /** Returns whether an array that is held fixed has changed since this was last asked. */
  boolean heldArraysChanged();
}
