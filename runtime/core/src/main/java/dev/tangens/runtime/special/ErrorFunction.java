package dev.tangens.runtime.special;

/** Derivatives of the error function and its relatives (DLMF 7.6, 7.10 and 7.18). */
public final class ErrorFunction {
  private static final double SLOPE_AT_ZERO = 2 / Math.sqrt(Math.PI);

  private ErrorFunction() {}

  /** Returns a derivative of {@code erf}, not of order 0: a Hermite polynomial times a Gaussian. */
  public static double erf(double x, int order) {
    double before = 0;
    double hermite = SLOPE_AT_ZERO;
    for (int n = 1; n < order; n++) {
      double next = -2 * (x * hermite + (n - 1) * before);
      before = hermite;
      hermite = next;
    }
    return Elementary.scaled(-x * x, hermite);
  }

  /** Returns a derivative of {@code exp(x * x) * erfc(x)}. */
  public static double erfcx(double x, int order) {
    if (x >= 1) {
      return erfcxByFraction(x, order);
    }
    double before = 0;
    double derivative =
        x <= -1
            ? 2 * Math.exp(x * x) - erfcxByFraction(-x, 0)
            : Math.exp(x * x) - erfScaledBySeries(x);
    for (int n = 0; n < order; n++) {
      double next = 2 * x * derivative + (n == 0 ? -SLOPE_AT_ZERO : 2 * n * before);
      before = derivative;
      derivative = next;
    }
    return derivative;
  }

  /** Runs the derivatives' recurrence downwards, as ratios, since upwards it cancels. */
  private static double erfcxByFraction(double x, int order) {
    double ratio = 0;
    double product = 1;
    for (int n = 4 * order + 20 + (int) (250 / (x * x)); n > 0; n--) {
      ratio = n / (0.5 * ratio - x);
      product *= n <= order ? ratio : 1;
    }
    return 0.5 * SLOPE_AT_ZERO / (x - 0.5 * ratio) * product;
  }

  /** Returns {@code exp(x * x) * erf(x)}, between -1 and 1. */
  private static double erfScaledBySeries(double x) {
    double sum = 1;
    for (int n = 39; n > 1; n -= 2) {
      sum = 1 + 2 * x * x / n * sum;
    }
    return SLOPE_AT_ZERO * x * sum;
  }

  /**
   * Returns the inverse of {@code erfc}, given a library's estimate. Some libraries invert {@code
   * erf} at {@code 1 - q}, which loses a small argument, and the slope magnifies that loss.
   */
  public static double inverseErfc(double q, double estimate) {
    if (!(q > 0 && q < 0.01)) {
      return estimate;
    }
    double logQ = Math.log(q);
    double root = Double.isFinite(estimate) ? estimate : Math.sqrt(-logQ);
    // Newton's method converges from either side, because log erfc is concave.
    double step;
    do {
      double scaled = erfcx(root, 0);
      step = (Math.log(scaled) - root * root - logQ) * scaled / SLOPE_AT_ZERO;
      root += step;
    } while (Math.abs(step) > 1e-9);
    return root;
  }
}
