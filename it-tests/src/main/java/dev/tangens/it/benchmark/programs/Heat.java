package dev.tangens.it.benchmark.programs;

import dev.tangens.annotations.Differentiable;

/** The heat equation on a plate whose edges are held fixed, in explicit steps. */
final class Heat {
  private Heat() {}

  /** Returns the final sum of squares. The diffusivity is in cells squared per step. */
  @Differentiable
  static double energy(double[][] initial, double diffusivity, int steps) {
    double[][] field = copy(initial);
    double[][] next = copy(initial);
    for (int step = 0; step < steps; step++) {
      diffuse(field, diffusivity, next);
      double[][] old = field;
      field = next;
      next = old;
    }
    double sum = 0;
    for (double[] row : field) {
      for (double temperature : row) {
        sum += temperature * temperature;
      }
    }
    return sum;
  }

  private static void diffuse(double[][] u, double diffusivity, double[][] next) {
    for (int i = 1; i < u.length - 1; i++) {
      for (int j = 1; j < u[i].length - 1; j++) {
        double laplacian = u[i - 1][j] + u[i + 1][j] + u[i][j - 1] + u[i][j + 1] - 4 * u[i][j];
        next[i][j] = u[i][j] + diffusivity * laplacian;
      }
    }
  }

  private static double[][] copy(double[][] field) {
    double[][] copy = new double[field.length][];
    for (int i = 0; i < field.length; i++) {
      copy[i] = field[i].clone();
    }
    return copy;
  }
}
