package dev.tangens.it.benchmark;

import dev.tangens.annotations.Differentiable;

/** Functions whose Jacobians have quite different patterns. */
final class Structures {
  private Structures() {}

  /** Bratu's problem on a square grid, by the five-point stencil. */
  @Differentiable(of = "residual")
  static void grid(double[] u, double[] residual) {
    int side = (int) Math.sqrt(u.length);
    for (int i = 0; i < side; i++) {
      for (int j = 0; j < side; j++) {
        int at = i * side + j;
        double north = i == 0 ? 0 : u[at - side];
        double south = i == side - 1 ? 0 : u[at + side];
        double west = j == 0 ? 0 : u[at - 1];
        double east = j == side - 1 ? 0 : u[at + 1];
        residual[at] = 4 * u[at] - north - south - west - east - 0.01 * Math.exp(u[at]);
      }
    }
  }

  /** A full first row and column, and a diagonal. */
  @Differentiable(of = "y")
  static void arrow(double[] x, double[] y) {
    double sum = 0;
    for (int i = 1; i < x.length; i++) {
      y[i] = x[0] * x[i];
      sum += x[i] * x[i];
    }
    y[0] = x[0] + sum;
  }

  /** Every output depends on every input. */
  @Differentiable(of = "y")
  static void full(double[] x, double[] y) {
    double carried = 0;
    for (double each : x) {
      carried = 0.9 * carried + each * each;
    }
    for (int i = 0; i < x.length; i++) {
      carried = 0.9 * carried + 0.1 * x[i];
      y[i] = carried * x[i];
    }
  }
}
