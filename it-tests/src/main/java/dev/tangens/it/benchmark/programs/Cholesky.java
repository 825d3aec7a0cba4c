package dev.tangens.it.benchmark.programs;

import dev.tangens.annotations.Differentiable;

/** The log likelihood of a Gaussian with mean zero, by a Cholesky factorisation in loops. */
final class Cholesky {
  private Cholesky() {}

  /** Reads only the lower triangle of {@code covariance}. */
  @Differentiable(wrt = "covariance")
  static double logLikelihood(double[][] covariance, double[] y) {
    double[][] lower = factor(covariance);
    double[] z = solve(lower, y);
    double sum = -0.5 * y.length * Math.log(2 * Math.PI);
    for (int i = 0; i < y.length; i++) {
      sum -= Math.log(lower[i][i]) + 0.5 * z[i] * z[i];
    }
    return sum;
  }

  private static double[][] factor(double[][] a) {
    int n = a.length;
    double[][] lower = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = a[i][j];
        for (int k = 0; k < j; k++) {
          sum -= lower[i][k] * lower[j][k];
        }
        lower[i][j] = i == j ? Math.sqrt(sum) : sum / lower[j][j];
      }
    }
    return lower;
  }

  private static double[] solve(double[][] lower, double[] b) {
    double[] z = new double[b.length];
    for (int i = 0; i < b.length; i++) {
      double sum = b[i];
      for (int k = 0; k < i; k++) {
        sum -= lower[i][k] * z[k];
      }
      z[i] = sum / lower[i][i];
    }
    return z;
  }
}
