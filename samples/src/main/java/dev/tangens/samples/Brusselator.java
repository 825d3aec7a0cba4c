package dev.tangens.samples;

import dev.tangens.annotations.Differentiable;

/** The Brusselator: two chemicals, u and v, that react and diffuse along a line of n points. */
public final class Brusselator {
  private Brusselator() {}

  /** Writes the rates of change of {@code y = (u1, v1, ..., un, vn)} into {@code rates}. */
  @Differentiable(wrt = "y", of = "rates")
  public static void rhs(double[] y, double[] rates) {
    int n = y.length / 2;
    double c = 0.02 * (n + 1) * (n + 1);
    for (int i = 0; i < n; i++) {
      double u = y[2 * i];
      double v = y[2 * i + 1];
      double uLeft = i == 0 ? 1 : y[2 * i - 2];
      double vLeft = i == 0 ? 3 : y[2 * i - 1];
      double uRight = i == n - 1 ? 1 : y[2 * i + 2];
      double vRight = i == n - 1 ? 3 : y[2 * i + 3];
      double reaction = v * u * u;
      rates[2 * i] = 1 + reaction - 4 * u + c * (uLeft - 2 * u + uRight);
      rates[2 * i + 1] = 3 * u - reaction + c * (vLeft - 2 * v + vRight);
    }
  }

  /** Returns the customary starting state on {@code n} points: a sine wave in u, and v = 3. */
  public static double[] initialState(int n) {
    double[] y = new double[2 * n];
    for (int i = 0; i < n; i++) {
      y[2 * i] = 1 + Math.sin(2 * Math.PI * (i + 1) / (n + 1));
      y[2 * i + 1] = 3;
    }
    return y;
  }

  /**
   * Returns four directions that between them reveal the whole Jacobian, as a matrix with a row per
   * unknown. Unknowns share a direction only if no rate depends on two of them.
   */
  public static double[][] compressedSeed(int unknowns) {
    double[][] seed = new double[unknowns][4];
    for (int j = 0; j < unknowns; j++) {
      seed[j][(j / 2 + 2 * (j % 2)) % 4] = 1;
    }
    return seed;
  }
}
