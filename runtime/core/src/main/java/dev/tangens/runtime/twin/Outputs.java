package dev.tangens.runtime.twin;

import dev.tangens.runtime.SparseDerivatives;
import dev.tangens.runtime.SparseMatrix;
import dev.tangens.runtime.storage.Holders;
import dev.tangens.runtime.storage.Shapes;
import org.jspecify.annotations.Nullable;

/** Checks that a method overwrites the output array that its rules describe. */
public final class Outputs {
  private Outputs() {}

  /** Returns the numbers that an output array holds before the call. */
  public static double[] before(@Nullable Object array) {
    double[] flat = new double[Shapes.elements(array)];
    Argument.gather(array, flat, 0);
    return flat;
  }

  /**
   * Throws if an element had a derivative that may have survived the call: the method adds to it,
   * or the element is as it was and no rule gives it a slope.
   *
   * @param old the derivatives from before the call, as one leaf
   * @param jacobians what the rules gave
   */
  public static <L> void overwritten(
      Pass<L> pass,
      double[] before,
      @Nullable Object array,
      L old,
      boolean adds,
      String method,
      Object... jacobians) {
    double[] after = before(array);
    for (int i = 0; i < before.length && i < after.length; i++) {
      boolean survives = adds || Double.compare(before[i], after[i]) == 0;
      for (Object jacobian : jacobians) {
        survives &= adds || isEmpty(jacobian, i);
      }
      if (survives && !pass.isZero(old, i, i + 1)) {
        throw new UnsupportedOperationException(
            method
                + (adds ? " adds to" : " may leave")
                + " element "
                + i
                + " of its output, which has a derivative already. Supply the rule for that array"
                + " as a parameter too.");
      }
    }
  }

  private static boolean isEmpty(Object jacobian, int row) {
    if (jacobian instanceof SparseMatrix matrix) {
      return matrix.rowPointers()[row] == matrix.rowPointers()[row + 1];
    }
    if (jacobian instanceof SparseDerivatives matrix) {
      return Holders.open(matrix).rows[row].size == 0;
    }
    if (jacobian instanceof double[] column) {
      return column[row] == 0;
    }
    for (double partial : ((double[][]) jacobian)[row]) {
      if (partial != 0) {
        return false;
      }
    }
    return true;
  }
}
