package dev.tangens.samples;

import dev.tangens.annotations.Differentiable;
import dev.tangens.annotations.Implicit;
import dev.tangens.runtime.Tangens;

/**
 * Bartholomew-Biggs's fixed-point iteration. Its derivatives converge later than its values, so a
 * loop that stops on the values alone gets them wrong, above all from a warm start.
 */
public final class FixedPoint {
  private static final double TOLERANCE = 1e-8;

  private FixedPoint() {}

  static double[] residual(double[] y, double[] x) {
    double factor = 1 + x[2] * Math.hypot(y[0], y[1]);
    return new double[] {
      factor * y[0] - x[0] * Math.cos(x[1]), factor * y[1] - x[0] * Math.sin(x[1])
    };
  }

  /** Iterates until the residual is small and, if patient, until its derivatives are too. */
  @Differentiable(wrt = "x")
  public static double[] iterate(double[] x, double[] start, boolean patient) {
    double[] y = start.clone();
    double[] g;
    do {
      g = residual(y, x);
      y[0] -= g[0];
      y[1] -= g[1];
    } while (Math.hypot(g[0], g[1]) > TOLERANCE
        || (patient && Tangens.derivativeNorm(g) > TOLERANCE));
    return y;
  }

  /** Solves the same way, and takes the derivative from the equation instead. */
  @Differentiable(wrt = "x")
  @Implicit(residual = "equation")
  public static double[] solve(double[] x, double[] start) {
    return iterate(x, start, false);
  }

  static double[] equation(double[] y, double[] x, double[] start) {
    return residual(y, x);
  }
}
