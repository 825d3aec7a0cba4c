package dev.tangens.runtime.twin;

import dev.tangens.runtime.SparseDerivatives;
import dev.tangens.runtime.SparseMatrix;
import dev.tangens.runtime.storage.Holders;
import dev.tangens.runtime.storage.Shapes;
import dev.tangens.runtime.storage.SparseRow;
import org.jspecify.annotations.Nullable;

/** Applies derivatives that users supply. A value of any rank is taken flat, in row-major order. */
@SuppressWarnings("unchecked")
public final class BlackBoxes {
  private BlackBoxes() {}

  /** Returns a leaf of zeros for all the numbers in an array. */
  public static <L> L zeros(Pass<L> pass, @Nullable Object array) {
    return pass.zeros(Shapes.elements(array));
  }

  /** Returns a copy of a shadow as one leaf. */
  public static <L> L flatten(Pass<L> pass, @Nullable Object array, @Nullable Object shadow) {
    L flat = zeros(pass, array);
    move(pass, array, shadow, flat, 0, true);
    return flat;
  }

  /** Overwrites a shadow from one leaf. */
  public static <L> void unflatten(
      Pass<L> pass, L flat, @Nullable Object array, @Nullable Object shadow) {
    move(pass, array, shadow, flat, 0, false);
  }

  /** The same from a place in a leaf on. Returns the next place. */
  static <L> int unflatten(
      Pass<L> pass, L flat, int at, @Nullable Object array, @Nullable Object shadow) {
    return move(pass, array, shadow, flat, at, false);
  }

  private static <L> int move(
      Pass<L> pass, @Nullable Object array, @Nullable Object shadow, L flat, int at, boolean out) {
    if (array == null || shadow == null) {
      return at;
    }
    if (array instanceof Object[] rows) {
      for (int i = 0; i < rows.length; i++) {
        at = move(pass, rows[i], ((Object[]) shadow)[i], flat, at, out);
      }
      return at;
    }
    int length = Shapes.length(array);
    pass.copy(out ? (L) shadow : flat, out ? 0 : at, out ? flat : (L) shadow, out ? at : 0, length);
    return at + length;
  }

  /** Adds a vector of partials, by a number or of a number, times the derivative of an input. */
  public static <L> void add(Pass<L> pass, L sum, double[] partials, L input, String rule) {
    checkCount(partials.length, sum, input, rule);
    int columns = Shapes.length(input);
    for (int k = 0; k < partials.length; k++) {
      pass.addScaled(sum, k / columns, partials[k], input, k % columns);
    }
  }

  /** Adds a Jacobian times the derivative of an input. */
  public static <L> void add(Pass<L> pass, L sum, double[][] jacobian, L input, String rule) {
    checkShape(
        jacobian.length,
        jacobian.length == 0 ? Shapes.length(input) : jacobian[0].length,
        sum,
        input,
        rule);
    for (int i = 0; i < jacobian.length; i++) {
      checkShape(jacobian.length, jacobian[i].length, sum, input, rule);
      for (int j = 0; j < jacobian[i].length; j++) {
        pass.addScaled(sum, i, jacobian[i][j], input, j);
      }
    }
  }

  /** Adds a sparse Jacobian times the derivative of an input. */
  public static <L> void add(Pass<L> pass, L sum, SparseMatrix jacobian, L input, String rule) {
    checkShape(jacobian.rows(), jacobian.columns(), sum, input, rule);
    int[] starts = jacobian.rowPointers();
    int[] columns = jacobian.columnIndices();
    double[] values = jacobian.valuesByRow();
    for (int i = 0; i < jacobian.rows(); i++) {
      for (int entry = starts[i]; entry < starts[i + 1]; entry++) {
        pass.addScaled(sum, i, values[entry], input, columns[entry]);
      }
    }
  }

  /** Adds a sparse Jacobian times the derivative of an input. */
  public static <L> void add(
      Pass<L> pass, L sum, SparseDerivatives jacobian, L input, String rule) {
    checkShape(jacobian.elements(), jacobian.directions(), sum, input, rule);
    SparseRow[] rows = Holders.open(jacobian).rows;
    for (int i = 0; i < rows.length; i++) {
      for (int entry = 0; entry < rows[i].size; entry++) {
        pass.addScaled(sum, i, rows[i].values[entry], input, rows[i].directions[entry]);
      }
    }
  }

  /** Tells a tape how a Jacobian, whose derivatives come row by row, changes with the inputs. */
  public static void curve(
      SparsePass pass, SparseRow[] sum, SparseRow[] changes, SparseRow[] input) {
    for (int k = 0; k < changes.length; k++) {
      pass.curve(sum[k / input.length], changes[k], input[k % input.length]);
    }
  }

  static void checkCount(int partials, Object sum, Object input, String rule) {
    int rows = Shapes.length(sum);
    int columns = Shapes.length(input);
    if (partials != rows * columns) {
      throw new IllegalArgumentException(
          rule + " gave " + partials + " partials, but the Jacobian is " + rows + " x " + columns);
    }
  }

  static void checkShape(int rows, int columns, Object sum, Object input, String rule) {
    if (rows != Shapes.length(sum) || columns != Shapes.length(input)) {
      throw new IllegalArgumentException(
          rule
              + " gave a "
              + rows
              + " x "
              + columns
              + " Jacobian, but it must be "
              + Shapes.length(sum)
              + " x "
              + Shapes.length(input));
    }
  }

  /** Returns the largest absolute derivative in a leaf. */
  public static <L> double norm(Pass<L> pass, L leaf) {
    double norm = 0;
    for (int i = 0; i < Shapes.length(leaf); i++) {
      norm = Math.max(norm, pass.norm(leaf, i));
    }
    return norm;
  }
}
