package dev.tangens.solvers;

import dev.tangens.runtime.SparsityPattern;
import java.util.Arrays;

/**
 * A right-hand side's partials by the state and by time at one point, and the systems that are
 * solved with them.
 */
final class Linearization {
  /** How many times less stiff a component may become within one step. */
  private static final double MOST_SOFTENING = 5;

  /** What the linearisations of one pattern share. */
  static final class Layout {
    private final ShiftedSystem system;
    private final int entries;

    /** The place of each diagonal entry among the values, or -1. */
    private final int[] diagonal;

    Layout(SparsityPattern pattern) {
      this.system = ShiftedSystem.of(pattern);
      this.entries = pattern.nonZeros();
      this.diagonal = new int[pattern.rows()];
      for (int i = 0, start = 0; i < diagonal.length; i++) {
        int[] columns = pattern.columnsOf(i);
        int place = Arrays.binarySearch(columns, i);
        diagonal[i] = place < 0 ? -1 : start + place;
        start += columns.length;
      }
    }
  }

  /** The Jacobian's entries, row by row. */
  final double[] values;

  final double[] byTime;
  private final Layout layout;
  private boolean complete = true;

  /** Starts with every partial zero. */
  Linearization(Layout layout) {
    this.layout = layout;
    this.values = new double[layout.entries];
    this.byTime = new double[layout.diagonal.length];
  }

  /** Factorises s I - J, for this and any other of its layout. Returns false if it is singular. */
  boolean factor(double shift) {
    return layout.system.factor(shift, values);
  }

  /** Replaces b by the solution of the system that was last factorised. */
  void solve(double[] b) {
    layout.system.solve(b);
  }

  /** Returns false if partials were dropped, so that a step lacks the method's order. */
  boolean isComplete() {
    return complete;
  }

  /** Sets the partials that are infinite or NaN to zero: a step takes their terms explicitly. */
  void dropNonFinite() {
    for (double[] partials : new double[][] {values, byTime}) {
      for (int i = 0; i < partials.length; i++) {
        if (!Double.isFinite(partials[i])) {
          partials[i] = 0;
          complete = false;
        }
      }
    }
  }

  /** Sets every partial to zero, which makes a step explicit. */
  void dropAll() {
    Arrays.fill(values, 0);
    Arrays.fill(byTime, 0);
    complete = false;
  }

  /**
   * Returns whether a component is far stiffer here than at the end of a step. The step has then
   * damped both that component's motion and the estimate of its error, without cause.
   */
  boolean overstatesStiffness(Linearization end, double shift) {
    double least = Math.abs(shift);
    for (int i = 0; i < byTime.length; i++) {
      if (least + stiffness(i) > MOST_SOFTENING * (least + end.stiffness(i))) {
        return true;
      }
    }
    return false;
  }

  private double stiffness(int i) {
    return layout.diagonal[i] < 0 ? 0 : Math.abs(values[layout.diagonal[i]]);
  }
}
