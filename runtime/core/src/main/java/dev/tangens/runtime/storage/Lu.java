package dev.tangens.runtime.storage;

import java.util.Arrays;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/**
 * The factors P R A C = L U of a square matrix, by Gaussian elimination with partial pivoting. R
 * and C are diagonal powers of two, and are the identity unless entries are huge or tiny.
 */
public final class Lu {
  /** Rows whose weights are within so many binary orders are compared as they stand. */
  private static final int SIMILAR_ROWS = 4;

  /** A column's matched row is its pivot unless another is so many binary orders larger. */
  private static final int PREFERENCE = 2;

  /** L below the diagonal, whose own diagonal is 1, and U on and above it. */
  public final double[][] factors;

  /** The row of A that each row of the factors came from. */
  public final int[] rows;

  private final Balance balance;
  private int sign = 1;
  private @Nullable Boolean singular;

  /** Factorises a copy of the matrix. A column with no pivot is left as it is. */
  public Lu(double[][] matrix) {
    int n = matrix.length;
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
    }
    balance = new Balance(matrix);
    factors = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        factors[i][j] = scaled(matrix[i][j], balance.rows[i] + balance.columns[j]);
      }
    }
    rows = new int[n];
    Arrays.setAll(rows, i -> i);
    Matching matching = new Matching(matrix);
    boolean weighted = Arrays.stream(matching.weights).anyMatch(weight -> weight > SIMILAR_ROWS);
    for (int k = 0; k < n; k++) {
      pivot(k, weighted ? matching : null);
      for (int i = k + 1; i < n && factors[k][k] != 0; i++) {
        factors[i][k] /= factors[k][k];
        subtract(factors[i], factors[i][k], factors[k], k + 1);
      }
    }
  }

  private static double scaled(double x, int exponent) {
    return exponent == 0 ? x : Math.scalb(x, exponent);
  }

  private void pivot(int k, @Nullable Matching matching) {
    int best = k;
    for (int i = k + 1; i < rows.length; i++) {
      int lead = weight(rows[i], k, matching) - weight(rows[best], k, matching);
      double size = Math.abs(factors[i][k]);
      double largest = Math.abs(factors[best][k]);
      best = (largest == 0 ? size : scaled(size, lead)) > largest ? i : best;
    }
    if (best != k) {
      Collections.swap(Arrays.asList(factors), k, best);
      int row = rows[k];
      rows[k] = rows[best];
      rows[best] = row;
      sign = -sign;
    }
  }

  /** Returns the exponent by which a row's entry counts as a candidate for a column's pivot. */
  private int weight(int row, int column, @Nullable Matching matching) {
    return matching == null
        ? -balance.rows[row]
        : matching.weights[row]
            - balance.rows[row]
            + (matching.rowOf[column] == row ? PREFERENCE : 0);
  }

  private static void subtract(double[] target, double factor, double[] source, int from) {
    for (int j = from; j < target.length; j++) {
      target[j] -= factor * source[j];
    }
  }

  /** Returns whether R or C is not the identity. */
  public boolean isScaled() {
    for (int i = 0; i < rows.length; i++) {
      if (balance.rows[i] != 0 || balance.columns[i] != 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns the entry of R for a row of A. */
  public double rowScale(int row) {
    return scaled(1, balance.rows[row]);
  }

  /** Returns the entry of C for a column of A. */
  public double columnScale(int column) {
    return scaled(1, balance.columns[column]);
  }

  /**
   * Returns whether the matrix is singular to working precision: a pivot is zero, or rounding could
   * account for the determinant. Scaling a row or a column does not change that.
   */
  public boolean isSingular() {
    return singular != null
        ? singular
        : isSingular(new double[rows.length], new double[rows.length]);
  }

  /** The same, given two vectors to work in that are no shorter than a row. */
  public boolean isSingular(double[] first, double[] second) {
    if (singular == null) {
      singular = Conditioning.isSingular(factors, first, second);
    }
    return singular;
  }

  /** Returns the determinant. Exponents are kept apart, so only the result can overflow. */
  public double det() {
    double fraction = sign;
    int exponent = -balance.total();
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
    return sum - balance.total() * Math.log(2);
  }

  /** Returns X such that A X = B. */
  public double[][] solve(double[][] b) {
    int n = rows.length;
    checkSolvable(b.length);
    double[][] x = new double[n][];
    for (int i = 0; i < n; i++) {
      x[i] = b[rows[i]].clone();
      scale(x[i], balance.rows[rows[i]]);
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
    for (int i = 0; i < n; i++) {
      scale(x[i], balance.columns[i]);
    }
    return x;
  }

  private void checkSolvable(int length) {
    if (length != rows.length) {
      throw new IllegalArgumentException(
          "the matrix has " + rows.length + " rows, but the right-hand side has " + length);
    }
    if (isSingular()) {
      throw new ArithmeticException("the matrix is singular to working precision");
    }
  }

  private static void scale(double[] row, int exponent) {
    for (int j = 0; j < row.length && exponent != 0; j++) {
      row[j] = Math.scalb(row[j], exponent);
    }
  }

  /** Returns x such that A x = b. */
  public double[] solve(double[] b) {
    checkSolvable(b.length);
    double[] x = new double[b.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = scaled(b[rows[i]], balance.rows[rows[i]]);
    }
    Conditioning.substitute(factors, x);
    for (int i = 0; i < x.length; i++) {
      x[i] = scaled(x[i], balance.columns[i]);
    }
    return x;
  }

  /** Returns the inverse. */
  public double[][] inverse() {
    double[][] identity = new double[rows.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      identity[i][i] = 1;
    }
    return solve(identity);
  }

  /** Returns the adjugate, which is the determinant times the inverse but exists for any matrix. */
  public double[][] adjugate() {
    double[][] adjugate = new double[rows.length][rows.length];
    adjugate(adjugate, new double[rows.length]);
    return adjugate;
  }

  /**
   * Puts the adjugate in the corner of a matrix of zeros, given a vector to work in. That of R A C
   * is sign adj(U) inverse(L) P, where adj(U) takes no division. An exponent is kept apart, so only
   * the result can overflow.
   */
  public void adjugate(double[][] upper, double[] row) {
    int n = rows.length;
    double leading = sign;
    int exponent = -balance.total();
    double largest = 1;
    for (int k = 0; k < n; k++) {
      int shift = Balance.counts(largest) ? Math.getExponent(largest) : 0;
      double scale = Math.scalb(1.0, -shift);
      exponent += shift;
      // Bordering: from the adjugate of U's leading block to that of the next larger one.
      upper[k][k] = leading * scale;
      leading = upper[k][k] * factors[k][k];
      double rest = Math.abs(upper[k][k]);
      for (int i = 0; i < k; i++) {
        for (int j = i; j < k; j++) {
          double entry = upper[i][j] * scale;
          upper[i][k] -= entry * factors[j][k];
          upper[i][j] = entry * factors[k][k];
        }
        rest = Math.max(rest, Math.max(Math.abs(upper[i][i]), Math.abs(upper[i][k])));
      }
      largest = rest;
    }
    for (int i = 0; i < n; i++) {
      System.arraycopy(upper[i], 0, row, 0, n);
      for (int k = n - 1; k >= 0; k--) {
        double entry = row[k];
        double[] lower = factors[k];
        upper[i][rows[k]] = scaled(entry, exponent + balance.columns[i] + balance.rows[rows[k]]);
        for (int j = 0; j < k; j++) {
          row[j] -= entry * lower[j];
        }
      }
    }
  }
}
