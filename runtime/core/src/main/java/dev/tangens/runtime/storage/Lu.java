package dev.tangens.runtime.storage;

import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;

/** The factors P A = L U of a square matrix, by Gaussian elimination with partial pivoting. */
public final class Lu {
  /** L below the diagonal, whose own diagonal is 1, and U on and above it. */
  public final double[][] factors;

  /** The row of A that each row of the factors came from. */
  public final int[] rows;

  private int sign = 1;

  /** Factorises a copy of the matrix. A column with no pivot is left as it is. */
  public Lu(double[][] matrix) {
    int n = matrix.length;
    factors = new double[n][];
    for (int i = 0; i < n; i++) {
      if (matrix[i].length != n) {
        throw new IllegalArgumentException(
            "the matrix has "
                + n
                + " rows, but row "
                + i
                + " has "
                + matrix[i].length
                + " entries");
      }
      factors[i] = matrix[i].clone();
    }
    rows = IntStream.range(0, n).toArray();
    for (int k = 0; k < n; k++) {
      pivot(k);
      for (int i = k + 1; i < n && factors[k][k] != 0; i++) {
        factors[i][k] /= factors[k][k];
        subtract(factors[i], factors[i][k], factors[k], k + 1);
      }
    }
  }

  private void pivot(int k) {
    int best = k;
    for (int i = k + 1; i < rows.length; i++) {
      best = Math.abs(factors[i][k]) > Math.abs(factors[best][k]) ? i : best;
    }
    if (best != k) {
      Collections.swap(Arrays.asList(factors), k, best);
      int row = rows[k];
      rows[k] = rows[best];
      rows[best] = row;
      sign = -sign;
    }
  }

  private static void subtract(double[] target, double factor, double[] source, int from) {
    for (int j = from; j < target.length; j++) {
      target[j] -= factor * source[j];
    }
  }

  /** Returns whether a pivot is zero. */
  public boolean isSingular() {
    return IntStream.range(0, rows.length).anyMatch(k -> factors[k][k] == 0);
  }

  /** Returns the determinant. Exponents are kept apart, so only the result can overflow. */
  public double det() {
    double fraction = sign;
    int exponent = 0;
    for (int k = 0; k < rows.length; k++) {
      int shift = Math.getExponent(factors[k][k]);
      fraction *= Math.scalb(factors[k][k], -shift);
      int carry = Math.getExponent(fraction);
      fraction = Math.scalb(fraction, -carry);
      exponent += shift + carry;
    }
    return Math.scalb(fraction, exponent);
  }

  /** Returns the logarithm of the determinant's absolute value. */
  public double logDet() {
    double sum = 0;
    for (int k = 0; k < rows.length; k++) {
      sum += Math.log(Math.abs(factors[k][k]));
    }
    return sum;
  }

  /** Returns X such that A X = B. */
  public double[][] solve(double[][] b) {
    int n = rows.length;
    if (b.length != n) {
      throw new IllegalArgumentException(
          "the matrix has " + n + " rows, but the right-hand side has " + b.length);
    }
    if (isSingular()) {
      throw new ArithmeticException("the matrix is singular");
    }
    double[][] x = new double[n][];
    for (int i = 0; i < n; i++) {
      x[i] = b[rows[i]].clone();
      for (int k = 0; k < i; k++) {
        subtract(x[i], factors[i][k], x[k], 0);
      }
    }
    for (int i = n - 1; i >= 0; i--) {
      for (int k = i + 1; k < n; k++) {
        subtract(x[i], factors[i][k], x[k], 0);
      }
      for (int j = 0; j < x[i].length; j++) {
        x[i][j] /= factors[i][i];
      }
    }
    return x;
  }

  /** Returns x such that A x = b. */
  public double[] solve(double[] b) {
    double[][] column =
        Arrays.stream(b).mapToObj(each -> new double[] {each}).toArray(double[][]::new);
    return Arrays.stream(solve(column)).mapToDouble(row -> row[0]).toArray();
  }

  /** Returns the inverse. */
  public double[][] inverse() {
    double[][] identity = new double[rows.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      identity[i][i] = 1;
    }
    return solve(identity);
  }

  /**
   * Returns the adjugate, which is the determinant times the inverse but exists for any matrix. It
   * is sign adj(U) inverse(L) P, where adj(U) takes no division.
   */
  public double[][] adjugate() {
    int n = rows.length;
    double[][] upper = new double[n][n];
    double leading = sign;
    for (int k = 0; k < n; k++) {
      // Bordering: from the adjugate of U's leading block to that of the next larger one.
      for (int i = 0; i < k; i++) {
        for (int j = i; j < k; j++) {
          upper[i][k] -= upper[i][j] * factors[j][k];
          upper[i][j] *= factors[k][k];
        }
      }
      upper[k][k] = leading;
      leading *= factors[k][k];
    }
    double[][] adjugate = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int k = n - 1; k >= 0; k--) {
        adjugate[i][rows[k]] = upper[i][k];
        for (int j = 0; j < k; j++) {
          upper[i][j] -= upper[i][k] * factors[k][j];
        }
      }
    }
    return adjugate;
  }
}
