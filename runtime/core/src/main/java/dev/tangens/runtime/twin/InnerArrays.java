package dev.tangens.runtime.twin;

import dev.tangens.runtime.SparseMatrix;
import dev.tangens.runtime.Tangens;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Moves derivatives into and out of a call that has an {@link InnerPass}. The compiler reads this
 * source too. A method that is given a place in a flat array returns the next place.
 */
public final class InnerArrays {
  private InnerArrays() {}

  /** Fills a shadow from a flat array. */
  public static int load(@Nullable Object shadow, double[] flat, int at) {
    if (shadow instanceof Object[] rows) {
      for (Object row : rows) {
        at = load(row, flat, at);
      }
    } else if (shadow instanceof double[] leaf) {
      System.arraycopy(flat, at, leaf, 0, leaf.length);
      at += leaf.length;
    }
    return at;
  }

  /** Copies a shadow into a flat array. */
  public static int store(@Nullable Object shadow, double[] flat, int at) {
    if (shadow instanceof Object[] rows) {
      for (Object row : rows) {
        at = store(row, flat, at);
      }
    } else if (shadow instanceof double[] leaf) {
      System.arraycopy(leaf, 0, flat, at, leaf.length);
      at += leaf.length;
    }
    return at;
  }

  /** Adds the weighted numbers of a shadow to a sum of one element. */
  public static int weigh(@Nullable Object shadow, double[] weights, int at, double[] sum) {
    if (shadow instanceof Object[] rows) {
      for (Object row : rows) {
        at = weigh(row, weights, at, sum);
      }
    } else if (shadow instanceof double[] leaf) {
      for (double derivative : leaf) {
        sum[0] += at < weights.length ? Chain.times(weights[at], derivative) : 0;
        at++;
      }
    }
    return at;
  }

  /** Zeroes the derivative of an output, except where it is an input's too. */
  public static void reset(@Nullable Object shadow, Ledger ledger) {
    if (shadow instanceof Object[] rows) {
      for (Object row : rows) {
        reset(row, ledger);
      }
    } else if (shadow instanceof double[] leaf && !ledger.isInput(leaf)) {
      Arrays.fill(leaf, 0);
    }
  }

  /** Returns the rows of a Jacobian with one more, if there is any such output. */
  public static double[][] append(double[][] rows, double[] row, boolean exists) {
    double[][] longer = Arrays.copyOf(rows, rows.length + 1);
    longer[rows.length] = row;
    return exists ? longer : rows;
  }

  /** Returns a Jacobian as generated methods do, with every entry stored. */
  public static SparseMatrix matrix(double[][] rows, int columns, Ledger ledger) {
    double[] values = new double[rows.length * columns];
    store(rows, values, 0);
    return SparseMatrix.of(ledger.full(rows.length, columns), values);
  }

  /** Returns a flat array with the numbers of an array of any rank after its own. */
  public static double[] join(double[] flat, Object array, Ledger ledger) {
    double[] longer = Arrays.copyOf(flat, flat.length + ledger.elements(array));
    store(array, longer, flat.length);
    return longer;
  }

  /** Adds to a sum what a method gives on one side of a tie, if that can be had. */
  public static void addSide(double[] sum, double[] side, Ledger ledger) {
    boolean found = side.length == sum.length && ledger.takesSide(side);
    for (int i = 0; found && i < sum.length; i++) {
      sum[i] += side[i];
    }
  }

  /** Gives numbers the derivatives of the mean of those sides, and keeps their values. */
  public static void takeMean(double[] result, double[] sum, Ledger ledger) {
    int sides = ledger.sidesFound();
    for (int i = 0; sides > 0 && i < sum.length; i++) {
      if (Double.isFinite(sum[i])) {
        result[i] = Tangens.detach(result[i]) - (Tangens.detach(sum[i]) - sum[i]) / sides;
      }
    }
  }
}
