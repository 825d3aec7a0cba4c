package dev.tangens.samples;

import dev.tangens.annotations.DerivativeOf;
import dev.tangens.annotations.Differentiable;

/**
 * The enzyme reaction of Kowalik and Osborne, from MINPACK-2: a sum of squared residuals, once with
 * the residuals differentiated and once with them as a black box that brings its own Jacobian.
 */
public final class Enzyme {
  private static final double[] U = {4, 2, 1, 0.5, 0.25, 0.167, 0.125, 0.1, 0.0833, 0.0714, 0.0625};
  private static final double[] Y = {
    0.1957, 0.1947, 0.1735, 0.16, 0.0844, 0.0627, 0.0456, 0.0342, 0.0323, 0.0235, 0.0246
  };

  private Enzyme() {}

  /** Returns the misfit of four parameters. */
  @Differentiable
  public static double direct(double[] x) {
    return sumOfSquares(residuals(x));
  }

  /** Returns the same misfit, through the black box. */
  @Differentiable
  public static double boxed(double[] x) {
    return sumOfSquares(blackBox(x));
  }

  /** Returns the residuals of four parameters. */
  @Differentiable
  public static double[] residuals(double[] x) {
    double[] r = new double[U.length];
    for (int i = 0; i < r.length; i++) {
      double u = U[i];
      r[i] = Y[i] - x[0] * (u * u + x[1] * u) / (u * u + x[2] * u + x[3]);
    }
    return r;
  }

  // This could as well be native code: its body is never read.
  static double[] blackBox(double[] x) {
    return residuals(x);
  }

  @DerivativeOf(method = "blackBox")
  static double[][] blackBoxJacobian(double[] x) {
    double[][] jacobian = new double[U.length][];
    for (int i = 0; i < U.length; i++) {
      double u = U[i];
      double below = u * u + x[2] * u + x[3];
      double ratio = (u * u + x[1] * u) / below;
      jacobian[i] =
          new double[] {-ratio, -x[0] * u / below, x[0] * ratio * u / below, x[0] * ratio / below};
    }
    return jacobian;
  }

  private static double sumOfSquares(double[] r) {
    double sum = 0;
    for (double each : r) {
      sum += each * each;
    }
    return sum;
  }
}
