package dev.tangens.it.benchmark.programs;

import dev.tangens.annotations.Differentiable;

/** GradBench's llsq: how badly a polynomial fits the sign function on [-1, 1]. */
public final class Llsq {
  private Llsq() {}

  /** Returns half the sum of squares at {@code n} even points, for the coefficients {@code x}. */
  @Differentiable
  public static double misfit(double[] x, int n) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      double t = -1 + 2.0 * i / (n - 1);
      double residual = Math.signum(t) - polynomial(x, t);
      sum += residual * residual;
    }
    return sum / 2;
  }

  private static double polynomial(double[] coefficients, double t) {
    double sum = 0;
    double power = 1;
    for (double coefficient : coefficients) {
      sum += coefficient * power;
      power *= t;
    }
    return sum;
  }
}
