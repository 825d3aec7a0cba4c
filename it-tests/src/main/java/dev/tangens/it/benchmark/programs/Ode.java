package dev.tangens.it.benchmark.programs;

import dev.tangens.annotations.Differentiable;

/**
 * GradBench's ode: y[0]' = x[0] and y[i]' = x[i] y[i - 1], from zero until time 2, by the classical
 * Runge-Kutta method.
 */
public final class Ode {
  private static final double END = 2;

  private Ode() {}

  @Differentiable
  public static double lastComponent(double[] x, int steps) {
    return solve(x, steps)[x.length - 1];
  }

  public static double[] solve(double[] x, int steps) {
    int n = x.length;
    double h = END / steps;
    double[] y = new double[n];
    double[] stage = new double[n];
    double[] k1 = new double[n];
    double[] k2 = new double[n];
    double[] k3 = new double[n];
    double[] k4 = new double[n];
    for (int step = 0; step < steps; step++) {
      slope(x, y, k1);
      advance(y, h / 2, k1, stage);
      slope(x, stage, k2);
      advance(y, h / 2, k2, stage);
      slope(x, stage, k3);
      advance(y, h, k3, stage);
      slope(x, stage, k4);
      for (int i = 0; i < n; i++) {
        y[i] += h / 6 * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]);
      }
    }
    return y;
  }

  private static void slope(double[] x, double[] y, double[] slope) {
    slope[0] = x[0];
    for (int i = 1; i < x.length; i++) {
      slope[i] = x[i] * y[i - 1];
    }
  }

  private static void advance(double[] y, double h, double[] slope, double[] result) {
    for (int i = 0; i < y.length; i++) {
      result[i] = y[i] + h * slope[i];
    }
  }
}
