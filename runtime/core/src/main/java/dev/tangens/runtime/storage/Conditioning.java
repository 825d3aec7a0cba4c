package dev.tangens.runtime.storage;

import java.util.Arrays;

/** Tells from the factors of an {@link Lu} whether the matrix is singular to working precision. */
final class Conditioning {
  /** The condition at which rounding in the factors may be a tenth of the determinant. */
  static final double SINGULAR = 1e15;

  /** An estimate of the condition above which the condition itself is computed. */
  private static final double SUSPECT = 1e8;

  private Conditioning() {}

  /** Decides, in two vectors that are no shorter than a row. */
  static boolean isSingular(double[][] factors, double[] x, double[] next) {
    for (int k = 0; k < factors.length; k++) {
      if (factors[k][k] == 0) {
        return true;
      }
    }
    return isSuspect(factors, x, next) && condition(factors, x) >= SINGULAR;
  }

  /** Returns a number from 1 to 2 that follows no pattern in its argument. */
  static double arbitrary(long index) {
    long bits = (index + 1) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L;
    return 1 + (bits >>> 11) * 0x1p-53;
  }

  /**
   * Screens in quadratic time, by the power method on inverse(L U) |L| |U|. Arbitrary weights keep
   * the iterate from being orthogonal to a null vector, as a symmetric one may be.
   */
  private static boolean isSuspect(double[][] factors, double[] x, double[] next) {
    int n = factors.length;
    Arrays.fill(x, 0, n, 1);
    for (int round = 0; round < 3; round++) {
      Arrays.fill(next, 0, n, 0);
      for (int i = 0; i < n; i++) {
        for (int j = i; j < n; j++) {
          next[i] += Math.abs(factors[i][j] * x[j]);
        }
      }
      for (int i = n - 1; i >= 0; i--) {
        for (int k = 0; k < i; k++) {
          next[i] += Math.abs(factors[i][k]) * next[k];
        }
        next[i] *= arbitrary((long) round * n + i);
      }
      substitute(factors, next);
      for (int i = 0; i < n && round > 0; i++) {
        if (!(Math.abs(next[i]) < SUSPECT * Math.abs(x[i]))) {
          return true;
        }
      }
      System.arraycopy(next, 0, x, 0, n);
    }
    return false;
  }

  /**
   * Returns the trace of |inverse(L U)| |L| |U|, which is how much the determinant magnifies the
   * relative errors of elimination. It is NaN if an entry is not finite.
   */
  private static double condition(double[][] factors, double[] column) {
    int n = factors.length;
    double trace = 0;
    for (int i = 0; i < n; i++) {
      Arrays.fill(column, 0, n, 0);
      column[i] = 1;
      substitute(factors, column);
      for (int k = 0; k <= i; k++) {
        for (int j = k; j < n; j++) {
          double term = (k == i ? 1 : factors[i][k]) * factors[k][j];
          if (!Double.isFinite(term)) {
            return Double.NaN;
          }
          trace += term == 0 ? 0 : Math.abs(term * column[j]);
        }
      }
    }
    return trace;
  }

  /** Replaces b by x such that L U x = b. */
  static void substitute(double[][] factors, double[] x) {
    int n = factors.length;
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < i; k++) {
        x[i] -= factors[i][k] * x[k];
      }
    }
    for (int i = n - 1; i >= 0; i--) {
      for (int k = i + 1; k < n; k++) {
        x[i] -= factors[i][k] * x[k];
      }
      x[i] /= factors[i][i];
    }
  }
}
