package dev.tangens.runtime;

import dev.tangens.runtime.storage.Shapes;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.StringJoiner;

/** What the matrix types have in common. */
final class Matrices {
  private static final int SHOWN = 12;

  /** Reads one entry. */
  interface Entries {
    double get(int row, int column);
  }

  private Matrices() {}

  static void checkSize(int elements, int directions) {
    if (elements < 0 || directions < 0) {
      throw new IllegalArgumentException("negative size: " + elements + " x " + directions);
    }
  }

  /** Prints the top left corner of a matrix under a title. */
  static String show(String title, int rows, int columns, Entries entries) {
    StringBuilder text = new StringBuilder(title);
    for (int i = 0; i < Math.min(rows, SHOWN); i++) {
      StringJoiner row = new StringJoiner(", ", "\n  [", columns > SHOWN ? ", ...]" : "]");
      for (int j = 0; j < Math.min(columns, SHOWN); j++) {
        row.add(Double.toString(entries.get(i, j)));
      }
      text.append(row);
    }
    return text.append(rows > SHOWN ? "\n  ..." : "").toString();
  }

  /** Deals a flat column out into the shape of a {@code double} array of any rank. */
  @SuppressWarnings("unchecked") // The copy has the class of the value, as checked.
  static <T> T reshape(double[] flat, T value) {
    Class<?> type = value.getClass();
    if (!type.isArray() || Shapes.withRows(type, double[].class) != type) {
      throw new IllegalArgumentException("not an array of double: " + type.getSimpleName());
    }
    if (Shapes.elements(value) != flat.length) {
      throw new IllegalArgumentException(
          "the value has "
              + Shapes.elements(value)
              + " elements, but the matrix has "
              + flat.length);
    }
    return (T) deal(flat, 0, value);
  }

  private static Object deal(double[] flat, int from, Object value) {
    if (!(value instanceof Object[] rows)) {
      return Arrays.copyOfRange(flat, from, from + Shapes.length(value));
    }
    Object[] copy = (Object[]) Array.newInstance(rows.getClass().getComponentType(), rows.length);
    for (int i = 0; i < rows.length; i++) {
      if (rows[i] != null) {
        copy[i] = deal(flat, from, rows[i]);
        from += Shapes.elements(rows[i]);
      }
    }
    return copy;
  }

  static void checkShape(String name, double[][] matrix, int rows, int columns) {
    if (matrix.length != rows || (rows > 0 && Shapes.columns(matrix) != columns)) {
      throw new IllegalArgumentException(
          name
              + " is "
              + matrix.length
              + " x "
              + Shapes.columns(matrix)
              + ", but must be "
              + rows
              + " x "
              + columns);
    }
  }

  /** Returns whether so many full matrices leave room in the heap. */
  static boolean fits(int rows, int columns, int copies) {
    double entries = (double) rows * columns;
    return entries < Integer.MAX_VALUE
        && entries * Double.BYTES * copies < 0.75 * Runtime.getRuntime().maxMemory();
  }

  static void checkFits(int rows, int columns, int copies, String remedy) {
    if (!fits(rows, columns, copies)) {
      throw new IllegalStateException(
          "a dense " + rows + " x " + columns + " matrix is too large for memory; " + remedy);
    }
  }
}
