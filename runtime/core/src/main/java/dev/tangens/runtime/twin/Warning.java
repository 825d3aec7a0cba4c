package dev.tangens.runtime.twin;

import dev.tangens.runtime.SparseMatrix;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.atomic.AtomicBoolean;

/** A warning about one place in the differentiated code, which a generated class gives once. */
public final class Warning {
  private final String logger;
  private final String message;
  private final AtomicBoolean given = new AtomicBoolean();

  /** Prepares a warning, for the logger that is named after the generated class. */
  public Warning(MethodHandles.Lookup twin, String message) {
    this.logger = twin.lookupClass().getNestHost().getName();
    this.message = message;
  }

  /** Returns whether two numbers differ only by what the rounding in a long sum explains. */
  public static boolean isClose(double a, double b) {
    return Math.abs(a - b) <= 1e-9 * Math.abs(a);
  }

  /** Returns whether a number is within twice the largest tolerance of a bound. */
  public static boolean isTolerated(double a, double b) {
    return Math.abs(a - b) <= 2e-6;
  }

  /**
   * Returns whether a loop began at its answer: its value hardly changes, before it has been seen
   * to converge.
   *
   * @param stage 0 at the loop's first test for convergence, and then what {@link #nextStage} gave
   */
  public static boolean settlesAtOnce(int stage, double change) {
    return stage < 2 && Math.abs(change) < 1e-10;
  }

  /** Returns the stage after a test. A large first change is often from a dummy, and is let off. */
  public static int nextStage(int stage, double change) {
    return stage == 0 && Math.abs(change) > 1e-4 ? 1 : 2;
  }

  /** Returns whether Newton's method would still move a solver's result by a thousandth. */
  public static boolean missesRoot(double result, double residual, SparseMatrix jacobian) {
    return missesRoot(new double[] {result}, new double[] {residual}, jacobian);
  }

  /** The same for a system, by a bound on the step that needs no factorisation. */
  public static boolean missesRoot(double[] result, double[] residual, SparseMatrix jacobian) {
    int[] starts = jacobian.rowPointers();
    int[] columns = jacobian.columnIndices();
    double[] partials = jacobian.valuesByRow();
    for (int i = 0; i < jacobian.rows(); i++) {
      double reach = 0;
      for (int entry = starts[i]; entry < starts[i + 1]; entry++) {
        // The constant lets a root at zero be missed by an absolute tolerance.
        reach += Math.abs(partials[entry]) * (Math.abs(result[columns[entry]]) + 0.01);
      }
      if (Math.abs(residual[i]) > 1e-3 * reach) {
        return true;
      }
    }
    return false;
  }

  /** Logs the warning, unless that has been done. */
  public void give() {
    if (!given.get() && given.compareAndSet(false, true)) {
      System.getLogger(logger).log(System.Logger.Level.WARNING, message);
    }
  }
}
