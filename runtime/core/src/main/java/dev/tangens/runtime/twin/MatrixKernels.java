package dev.tangens.runtime.twin;

import dev.tangens.runtime.storage.Lu;

/**
 * The arithmetic of matrix adjoints, in place. Every inner loop adds multiples of rows, which the
 * JIT vectorises, as it does not a dot product.
 */
final class MatrixKernels {
  private MatrixKernels() {}

  /** Adds a multiple of a range of one row to that of another. */
  static void add(double[] sum, double factor, double[] row, int from, int to) {
    if (factor != 0) {
      for (int j = from; j < to; j++) {
        sum[j] += factor * row[j];
      }
    }
  }

  /** Adds a range of rows, each times its factor, to so many leading entries of a sum. */
  static void combine(
      double[] sum, int width, double[] factors, double[][] rows, int from, int to) {
    int k = from;
    // Four rows at a time save most of the loads and stores of the sum.
    for (; k + 4 <= to; k += 4) {
      if (factors[k] != 0 || factors[k + 1] != 0 || factors[k + 2] != 0 || factors[k + 3] != 0) {
        addFour(sum, width, factors, rows, k);
      }
    }
    for (; k < to; k++) {
      add(sum, factors[k], rows[k], 0, width);
    }
  }

  private static void addFour(double[] sum, int width, double[] factors, double[][] rows, int k) {
    double a = factors[k];
    double b = factors[k + 1];
    double c = factors[k + 2];
    double d = factors[k + 3];
    double[] p = rows[k];
    double[] q = rows[k + 1];
    double[] r = rows[k + 2];
    double[] s = rows[k + 3];
    for (int j = 0; j < width; j++) {
      sum[j] += (a * p[j] + b * q[j]) + (c * r[j] + d * s[j]);
    }
  }

  static void scale(double[] row, int width, double factor) {
    if (factor != 1) {
      for (int j = 0; j < width; j++) {
        row[j] *= factor;
      }
    }
  }

  /** Returns whether a square corner of a matrix is finite. */
  static boolean isFinite(double[][] matrix, int order) {
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        if (!Double.isFinite(matrix[i][j])) {
          return false;
        }
      }
    }
    return true;
  }

  /** Replaces y by w such that A' w = y. Its element i belongs to row {@code lu.rows[i]} of A. */
  static void solveTransposed(Lu lu, double[] y) {
    int n = y.length;
    for (int k = 0; k < n; k++) {
      y[k] *= lu.columnScale(k);
    }
    for (int k = 0; k < n; k++) {
      y[k] /= lu.factors[k][k];
      add(y, -y[k], lu.factors[k], k + 1, n);
    }
    for (int k = n - 1; k >= 0; k--) {
      add(y, -y[k], lu.factors[k], 0, k);
      y[k] *= lu.rowScale(lu.rows[k]);
    }
  }

  /** The same for so many columns at once, given a vector to work in. */
  static void solveTransposed(Lu lu, double[][] y, int width, double[] column) {
    int n = lu.rows.length;
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < i; k++) {
        column[k] = -lu.factors[k][i];
      }
      double[] row = y[i];
      scale(row, width, lu.columnScale(i));
      combine(row, width, column, y, 0, i);
      double pivot = lu.factors[i][i];
      for (int j = 0; j < width; j++) {
        row[j] /= pivot;
      }
    }
    for (int i = n - 1; i >= 0; i--) {
      for (int k = i + 1; k < n; k++) {
        column[k] = -lu.factors[k][i];
      }
      combine(y[i], width, column, y, i + 1, n);
    }
    for (int i = 0; i < n; i++) {
      scale(y[i], width, lu.rowScale(lu.rows[i]));
    }
  }

  /**
   * Replaces the adjoint of a Cholesky factor by that of the lower triangle of its matrix. This
   * runs the loops of the factorisation backwards, which needs nothing but its result.
   */
  static void reverseCholesky(double[][] l, double[][] adjoint) {
    for (int i = l.length - 1; i >= 0; i--) {
      double[] row = adjoint[i];
      row[i] /= 2 * l[i][i];
      add(row, -2 * row[i], l[i], 0, i);
      for (int j = i - 1; j >= 0; j--) {
        row[j] /= l[j][j];
        add(row, -row[j], l[j], 0, j);
        add(adjoint[j], -row[j], l[i], 0, j + 1);
      }
    }
  }
}
