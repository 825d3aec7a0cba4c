package dev.tangens.runtime.twin;

import dev.tangens.runtime.SparseDerivatives;
import dev.tangens.runtime.SparseMatrix;
import dev.tangens.runtime.storage.Holders;
import dev.tangens.runtime.storage.Shapes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * An array that a method with rules writes, watched through one call. The rules describe it as
 * overwritten, so an element that the method leaves alone, or adds to, would lose its derivative.
 */
public final class Output {
  /** A NaN that no arithmetic makes, and that survives the trip through a {@code float}. */
  private static final double UNWRITTEN = Float.intBitsToFloat(0x7fc5a5a5);

  private final @Nullable Object array;
  private final double[] before;

  /** The elements to which no rule gives a slope. Any other is taken to be written. */
  private final BitSet flat = new BitSet();

  private final boolean marked;

  /**
   * Begins the watch.
   *
   * @param unread whether the method never reads the array, whose flat elements can then be marked
   * @param jacobians what the rules gave
   */
  public Output(@Nullable Object array, boolean unread, Object... jacobians) {
    this.array = array;
    this.before = numbers();
    flat.set(0, before.length);
    for (Object jacobian : jacobians) {
      IntPredicate empty = emptyRows(jacobian);
      for (int i = flat.nextSetBit(0); i >= 0; i = flat.nextSetBit(i + 1)) {
        flat.set(i, empty.test(i));
      }
    }
    this.marked = unread && !flat.isEmpty();
    if (marked) {
      double[] marks = before.clone();
      flat.stream().forEach(i -> marks[i] = UNWRITTEN);
      Argument.scatter(marks, 0, array);
    }
  }

  private double[] numbers() {
    double[] numbers = new double[Shapes.elements(array)];
    Argument.gather(array, numbers, 0);
    return numbers;
  }

  /**
   * Ends the watch. An element that was left alone keeps its derivative; where that cannot be told,
   * this throws unless the derivative is zero.
   *
   * @param old the derivatives from before the call
   * @param sum those that the rules give
   * @param adds whether the method adds to the array
   */
  public <L> void end(Pass<L> pass, L old, L sum, boolean adds, String method) {
    finish(pass, old, i -> pass.add(sum, i, 1, old, i), adds, method);
  }

  /** The same, and hands on each element that was left alone. */
  <L> void finish(Pass<L> pass, L old, IntConsumer left, boolean adds, String method) {
    double[] after = numbers();
    for (int i = 0; i < before.length && i < after.length; i++) {
      if (marked && flat.get(i)) {
        if (Double.doubleToRawLongBits(after[i]) == Double.doubleToRawLongBits(UNWRITTEN)) {
          after[i] = before[i];
          left.accept(i);
        }
      } else if ((adds || (flat.get(i) && Double.compare(before[i], after[i]) == 0))
          && !pass.isZero(old, i, i + 1)) {
        throw new UnsupportedOperationException(
            method
                + (adds ? " adds to" : " may leave")
                + " element "
                + i
                + " of its output, which has a derivative already. Supply the rule for that array"
                + " as a parameter too.");
      }
    }
    if (marked) {
      Argument.scatter(after, 0, array);
    }
  }

  /** A Jacobian of the wrong shape is reported where it is applied. */
  private static IntPredicate emptyRows(Object jacobian) {
    if (jacobian instanceof SparseMatrix matrix) {
      int[] starts = matrix.rowPointers();
      return row -> row < matrix.rows() && starts[row] == starts[row + 1];
    }
    if (jacobian instanceof SparseDerivatives matrix) {
      return row -> row < matrix.elements() && Holders.open(matrix).rows[row].size == 0;
    }
    if (jacobian instanceof double[] column) {
      return row -> row < column.length && column[row] == 0;
    }
    double[][] rows = (double[][]) jacobian;
    return row -> row < rows.length && Arrays.stream(rows[row]).allMatch(partial -> partial == 0);
  }
}
