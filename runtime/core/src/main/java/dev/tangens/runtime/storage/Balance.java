package dev.tangens.runtime.storage;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Powers of two for the rows and columns of a square matrix, which bring its entries near 1 so that
 * elimination neither overflows nor underflows. They change no rounding. A matrix of moderate
 * entries is left as it is.
 */
final class Balance {
  private static final int MODERATE = 100;
  private static final int SWEEPS = 30;

  /** The exponent by which each row is scaled. */
  final int[] rows;

  /** The exponent by which each column is scaled. */
  final int[] columns;

  Balance(double[][] matrix) {
    this(matrix, null);
  }

  /** Takes a matrix whose rows are sparse, if the column of each entry is given. */
  Balance(double[][] matrix, int @Nullable [][] indices) {
    rows = new int[matrix.length];
    columns = new int[matrix.length];
    if (isModerate(matrix)) {
      return;
    }
    boolean moved = true;
    for (int sweep = 0; sweep < SWEEPS && moved; sweep++) {
      moved = centre(matrix, indices, true);
      moved |= centre(matrix, indices, false);
    }
    // Adding to every row what is taken from every column changes no entry. Doing so keeps the
    // powers themselves within range.
    var range = Arrays.stream(rows).summaryStatistics();
    Arrays.stream(columns).forEach(column -> range.accept(-column));
    int middle = (range.getMin() + range.getMax()) / 2;
    Arrays.setAll(rows, i -> rows[i] - middle);
    Arrays.setAll(columns, j -> columns[j] + middle);
  }

  /** Returns whether an entry has an exponent: it is finite, and not zero. */
  static boolean counts(double entry) {
    return entry != 0 && Double.isFinite(entry);
  }

  private static boolean isModerate(double[][] matrix) {
    for (double[] row : matrix) {
      for (double entry : row) {
        if (Math.abs(Math.getExponent(entry)) > MODERATE && counts(entry)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Centres the exponents of each row, or of each column, and returns whether any moved. */
  private boolean centre(double[][] matrix, int @Nullable [][] indices, boolean byRow) {
    int[] least = new int[matrix.length];
    int[] most = new int[matrix.length];
    Arrays.fill(least, Integer.MAX_VALUE);
    Arrays.fill(most, -Integer.MAX_VALUE);
    for (int i = 0; i < matrix.length; i++) {
      for (int entry = 0; entry < matrix[i].length; entry++) {
        if (counts(matrix[i][entry])) {
          int j = indices == null ? entry : indices[i][entry];
          int line = byRow ? i : j;
          int exponent = Math.getExponent(matrix[i][entry]) + rows[i] + columns[j];
          least[line] = Math.min(least[line], exponent);
          most[line] = Math.max(most[line], exponent);
        }
      }
    }
    boolean moved = false;
    for (int line = 0; line < matrix.length; line++) {
      int middle = (least[line] + most[line]) / 2;
      (byRow ? rows : columns)[line] -= middle;
      moved |= middle != 0;
    }
    return moved;
  }

  /** Returns the exponent by which the determinant is scaled. */
  int total() {
    int total = 0;
    for (int i = 0; i < rows.length; i++) {
      total += rows[i] + columns[i];
    }
    return total;
  }
}
