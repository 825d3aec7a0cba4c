package dev.tangens.solvers;

import dev.tangens.runtime.SparsityPattern;

/**
 * A right-hand side's partials by the state and by time, and the systems that are solved with them.
 */
final class Linearization {
  final SparsityPattern pattern;

  /** The Jacobian's entries, row by row. */
  final double[] values;

  final double[] byTime;
  final ShiftedSystem system;

  Linearization(SparsityPattern pattern) {
    this.pattern = pattern;
    this.values = new double[pattern.nonZeros()];
    this.byTime = new double[pattern.rows()];
    this.system = ShiftedSystem.of(pattern);
  }
}
