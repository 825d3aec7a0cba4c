package dev.tangens.runtime.twin;

import dev.tangens.runtime.Dual;
import dev.tangens.runtime.SparseMatrix;
import dev.tangens.runtime.Tangent;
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
      result[i] = modelled(result[i], sum[i] / sides);
    }
  }

  /** Returns a value, to which the compiler gives the derivative of a model. */
  public static double modelled(double value, double model) {
    return value;
  }

  /** Returns a result that has the values of one, and the derivatives of a model of it. */
  public static Dual withValues(Dual values, Dual model) {
    return new Dual(model.value(), modelled(values.derivative(), model.derivative()));
  }

  /** The same for an array's tangent. */
  public static Tangent<?, ?> withValues(Tangent<?, ?> values, Tangent<?, ?> model) {
    withValues(values.derivative(), model.derivative());
    return model;
  }

  /** The same for a matrix. Entries that are zero still have derivatives, so all stay stored. */
  public static SparseMatrix withValues(SparseMatrix values, SparseMatrix model) {
    double[] entries = model.valuesByRow();
    int columns = model.columns();
    for (int i = 0; i < entries.length; i++) {
      entries[i] = modelled(values.get(i / columns, i % columns), entries[i]);
    }
    return SparseMatrix.of(model.pattern(), entries);
  }

  /** The same for an array of any rank, in place. */
  public static @Nullable Object withValues(@Nullable Object values, @Nullable Object model) {
    if (values instanceof Object[] given && model instanceof Object[] rows) {
      for (int i = 0; i < rows.length; i++) {
        withValues(given[i], rows[i]);
      }
    } else if (values instanceof double[] given && model instanceof double[] row) {
      for (int i = 0; i < row.length; i++) {
        row[i] = modelled(given[i], row[i]);
      }
    }
    return model;
  }
}
