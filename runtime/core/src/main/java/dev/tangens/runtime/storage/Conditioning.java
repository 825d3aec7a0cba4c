package dev.tangens.runtime.storage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Tells from the factors of an {@link Lu} whether the matrix is singular to working precision. */
final class Conditioning {
  /** The condition at which rounding in the factors may be a tenth of the determinant. */
  private static final double SINGULAR = 1e15;

  /** An estimate of the condition above which the condition itself is computed. */
  private static final double SUSPECT = 1e8;

  private final double[][] factors;

  Conditioning(double[][] factors) {
    this.factors = factors;
  }

  boolean isSingular() {
    return IntStream.range(0, factors.length).anyMatch(k -> factors[k][k] == 0)
        || (isSuspect() && condition() >= SINGULAR);
  }

  /**
   * Screens in quadratic time, by the power method on inverse(L U) |L| |U|. Arbitrary weights keep
   * the iterate from being orthogonal to a null vector, as a symmetric one may be.
   */
  private boolean isSuspect() {
    int n = factors.length;
    SplittableRandom weights = new SplittableRandom(n);
    double[] x = new double[n];
    Arrays.fill(x, 1);
    for (int round = 0; round < 3; round++) {
      double[] next = new double[n];
      for (int i = 0; i < n; i++) {
        for (int j = i; j < n; j++) {
          next[i] += Math.abs(factors[i][j] * x[j]);
        }
      }
      for (int i = n - 1; i >= 0; i--) {
        for (int k = 0; k < i; k++) {
          next[i] += Math.abs(factors[i][k]) * next[k];
        }
        next[i] *= weights.nextDouble(1, 2);
      }
      substitute(next);
      for (int i = 0; i < n && round > 0; i++) {
        if (!(Math.abs(next[i]) < SUSPECT * Math.abs(x[i]))) {
          return true;
        }
      }
      x = next;
    }
    return false;
  }

  /**
   * Returns the trace of |inverse(L U)| |L| |U|, which is how much the determinant magnifies the
   * relative errors of elimination. It is NaN if an entry is not finite.
   */
  private double condition() {
    int n = factors.length;
    double trace = 0;
    for (int i = 0; i < n; i++) {
      double[] column = new double[n];
      column[i] = 1;
      substitute(column);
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
  private void substitute(double[] x) {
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
