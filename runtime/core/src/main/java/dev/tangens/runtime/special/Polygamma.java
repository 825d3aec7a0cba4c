package dev.tangens.runtime.special;

import static dev.tangens.runtime.special.Elementary.binomial;
import static dev.tangens.runtime.special.Elementary.factorial;
import static dev.tangens.runtime.special.Elementary.power;
import static dev.tangens.runtime.special.Elementary.sign;

/** The digamma function and its derivatives, by recurrence and reflection (DLMF 5.15). */
public final class Polygamma {
  /** The positive zero of digamma is the sum of these two. */
  private static final double ZERO = 1.4616321449683622;

  private static final double ZERO_REST = 9.549995429965697e-17;

  /** Below this the gamma function underflows, and the recurrence grows long. */
  private static final double FAR_NEGATIVE = -200;

  private Polygamma() {}

  /** Returns a derivative of digamma: digamma itself for order 0, and trigamma for 1. */
  public static double of(double x, int order) {
    if (x < 0) {
      return sign(order) * of(1 - x, order) - power(Math.PI, order + 1) * cot(cotPi(x), order);
    }
    if (order == 0 && Math.abs(x - ZERO) < 0.05) {
      return difference(ZERO, (x - ZERO) - ZERO_REST, 0);
    }
    double z = x;
    double poles = 0;
    for (; z < Stirling.LARGE + order; z++) {
      poles += power(1 / z, order + 1);
    }
    poles += 0.5 * power(1 / z, order + 1);
    double logarithm =
        order == 0 ? Math.log(z) : -sign(order) * factorial(order - 1) * power(1 / z, order);
    return logarithm + (Stirling.series(z, order + 1) - sign(order) * factorial(order) * poles);
  }

  /** Returns {@code of(x + step, order) - of(x, order)}, however small the step. */
  public static double difference(double x, double step, int order) {
    double from = x;
    double to = x + step;
    if (!(Math.min(from, to) > FAR_NEGATIVE && Double.isFinite(to))) {
      return of(to, order) - of(from, order);
    }
    double poles = 0;
    for (; Math.min(from, to) < Stirling.LARGE + order; from++, to++) {
      poles += Stirling.powerGap(from, to, step, order + 1);
    }
    poles += 0.5 * Stirling.powerGap(from, to, step, order + 1);
    return Stirling.logGap(from, to, step, order)
        + Stirling.seriesDifference(from, to, step, order + 1)
        + sign(order) * factorial(order) * poles;
  }

  /** Returns {@code cot(pi x)}, which is exactly 0 at half-whole numbers. */
  private static double cotPi(double x) {
    double rest = x - Math.rint(x);
    return Math.abs(rest) < 0.25
        ? 1 / Math.tan(Math.PI * rest)
        : Math.tan(Math.PI * (Math.copySign(0.5, rest) - rest));
  }

  /** Returns a derivative of the cotangent from its value, by {@code cot' = -1 - cot * cot}. */
  private static double cot(double value, int order) {
    if (order == 0) {
      return value;
    }
    double sum = order == 1 ? 1 : 0;
    for (int k = 0; k < order; k++) {
      sum += binomial(order - 1, k) * cot(value, k) * cot(value, order - 1 - k);
    }
    return -sum;
  }
}
