package dev.tangens.runtime.special;

import static dev.tangens.runtime.special.Elementary.factorial;
import static dev.tangens.runtime.special.Elementary.power;
import static dev.tangens.runtime.special.Elementary.sign;

/**
 * The two parts of Loader's saddle-point form of a density, in which large shapes do not cancel.
 */
public final class SaddlePoint {
  static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  private SaddlePoint() {}

  /** Returns a derivative of {@code log(z!)} less Stirling's approximation of it. */
  public static double stirlingError(double z, int order) {
    if (!(z >= 0)) {
      return Double.NaN;
    }
    if (order == 0) {
      return stirlingError(z);
    }
    // From z to z + 1 the error falls by (z + 1/2) log(1 + 1/z) - 1.
    double falls = 0;
    double shifted = z;
    for (; shifted < Stirling.LARGE + order; shifted++) {
      falls +=
          (shifted + 0.5) * Stirling.logGap(shifted, shifted + 1, 1, order)
              + order * Stirling.logGap(shifted, shifted + 1, 1, order - 1);
    }
    return z == 0
        ? sign(order) * Double.POSITIVE_INFINITY
        : falls + Stirling.series(shifted, order);
  }

  /** Returns the error itself, to a few ulps of 1 or of {@code log(z)}. */
  static double stirlingError(double z) {
    if (z >= Stirling.LARGE) {
      return Stirling.series(z, 0);
    }
    double product = 1;
    double shifted = z + 1;
    for (; shifted < Stirling.LARGE; shifted++) {
      product *= shifted;
    }
    return Stirling.series(shifted, 0)
        + ((shifted - 0.5) * Math.log(shifted) - (shifted - z) - Math.log(product))
        - (z + 0.5) * Math.log(z);
  }

  /** Returns a derivative, not of order 0, of {@code x log(x / mean) + mean - x}. */
  public static double deviance(double x, double mean, int byX, int byMean) {
    if (byMean == 0) {
      return byX == 1
          ? Elementary.logRatio(x, mean, x - mean)
          : sign(byX) * factorial(byX - 2) / power(x, byX - 1);
    }
    if (byX > 1 || (byX == 0 && x == 0)) {
      return byX + byMean == 1 ? 1 : 0;
    }
    if (byX + byMean == 1) {
      return (mean - x) / mean;
    }
    double scale = sign(byMean) * factorial(byMean - 1) * (byX == 0 ? x : 1);
    return scale / mean / power(mean, byMean - 1);
  }

  /** Returns the deviance itself, given {@code x - mean} and {@code log(x / mean)}. */
  static double devianceFrom(double x, double excess, double logRatio) {
    double v = 0.5 * excess / (x - 0.5 * excess);
    if (!(Math.abs(v) < 0.5)) {
      return x * logRatio - excess;
    }
    double sum = 0;
    double term = v * v;
    for (int k = 3; term > 0x1p-56 * v * v; k += 2) {
      sum += term / k;
      term *= v * v;
    }
    return v * (excess + 2 * (x * sum));
  }

  /** Returns {@code digamma(1 + z) - log(z)}, for a large argument. */
  static double digammaExcess(double z) {
    return 0.5 / z + Stirling.series(z, 1);
  }
}
