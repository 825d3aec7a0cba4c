package dev.tangens.it.benchmark.programs;

import dev.tangens.annotations.Differentiable;

/**
 * GradBench's gmm: the log posterior of a Gaussian mixture under a Wishart prior.
 *
 * <p>A component's precision is Q'Q, for a lower triangular Q. Its row of {@code q} holds the
 * logarithms of Q's diagonal, and its row of {@code l} what lies below, column by column.
 */
public final class Gmm {
  private Gmm() {}

  /** The prior has precision {@code gamma}, and {@code m} more degrees of freedom than it needs. */
  @Differentiable(wrt = {"alpha", "mu", "q", "l"})
  public static double logPosterior(
      double[] alpha,
      double[][] mu,
      double[][] q,
      double[][] l,
      double[][] x,
      double gamma,
      int m) {
    int components = alpha.length;
    int d = mu[0].length;
    double[][] diagonals = new double[components][d];
    double[] logDets = new double[components];
    double prior = components * logWishartConstant(d, gamma, m);
    for (int k = 0; k < components; k++) {
      for (int j = 0; j < d; j++) {
        diagonals[k][j] = Math.exp(q[k][j]);
        logDets[k] += q[k][j];
      }
      double trace = squaredNorm(diagonals[k]) + squaredNorm(l[k]);
      prior += m * logDets[k] - 0.5 * gamma * gamma * trace;
    }

    double[] centred = new double[d];
    double[] whitened = new double[d];
    double[] terms = new double[components];
    double likelihood = 0;
    for (double[] point : x) {
      for (int k = 0; k < components; k++) {
        subtract(point, mu[k], centred);
        multiply(diagonals[k], l[k], centred, whitened);
        terms[k] = alpha[k] + logDets[k] - 0.5 * squaredNorm(whitened);
      }
      likelihood += Lse.logSumExp(terms);
    }
    double normaliser = Lse.logSumExp(alpha) + 0.5 * d * Math.log(2 * Math.PI);
    return likelihood - x.length * normaliser + prior;
  }

  private static void subtract(double[] a, double[] b, double[] difference) {
    for (int j = 0; j < a.length; j++) {
      difference[j] = a[j] - b[j];
    }
  }

  private static void multiply(double[] diagonal, double[] below, double[] v, double[] product) {
    for (int j = 0; j < v.length; j++) {
      product[j] = diagonal[j] * v[j];
    }
    int next = 0;
    for (int column = 0; column < v.length; column++) {
      for (int row = column + 1; row < v.length; row++) {
        product[row] += below[next++] * v[column];
      }
    }
  }

  private static double squaredNorm(double[] v) {
    double sum = 0;
    for (double each : v) {
      sum += each * each;
    }
    return sum;
  }

  private static double logWishartConstant(int d, double gamma, int m) {
    int freedom = d + m + 1;
    double logMultivariateGamma = 0.25 * d * (d - 1) * Math.log(Math.PI);
    for (int j = 0; j < d; j++) {
      logMultivariateGamma += logGammaOfHalf(freedom - j);
    }
    return freedom * d * Math.log(gamma / Math.sqrt(2)) - logMultivariateGamma;
  }

  /** The JDK has no gamma function, but at n / 2 it is a finite product. */
  private static double logGammaOfHalf(int n) {
    double sum = n % 2 == 0 ? 0 : 0.5 * Math.log(Math.PI);
    for (int i = n - 2; i > 0; i -= 2) {
      sum += Math.log(0.5 * i);
    }
    return sum;
  }
}
