package dev.tangens.it.benchmark.programs;

import dev.tangens.annotations.Differentiable;

/** The wave equation on a string with fixed ends, in leapfrog steps, as in seismic inversion. */
final class Wave {
  private Wave() {}

  /**
   * Returns the misfit at one cell, which was {@code observed} after each step. The string starts
   * at rest, and speeds are in cells per step.
   */
  @Differentiable(wrt = "speed")
  static double misfit(double[] speed, double[] initial, int receiver, double[] observed) {
    double[] previous = initial.clone();
    double[] current = initial.clone();
    double[] next = initial.clone();
    double sum = 0;
    for (int step = 0; step < observed.length; step++) {
      advance(speed, previous, current, next);
      double[] old = previous;
      previous = current;
      current = next;
      next = old;
      double residual = current[receiver] - observed[step];
      sum += residual * residual;
    }
    return sum / 2;
  }

  private static void advance(double[] speed, double[] previous, double[] u, double[] next) {
    for (int i = 1; i < u.length - 1; i++) {
      double curvature = u[i - 1] - 2 * u[i] + u[i + 1];
      next[i] = 2 * u[i] - previous[i] + speed[i] * speed[i] * curvature;
    }
  }
}
