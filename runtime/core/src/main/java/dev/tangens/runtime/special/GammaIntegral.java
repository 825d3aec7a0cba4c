package dev.tangens.runtime.special;

import static dev.tangens.runtime.special.Elementary.binomial;
import static dev.tangens.runtime.special.Elementary.expRemainder;
import static dev.tangens.runtime.special.Elementary.falling;
import static dev.tangens.runtime.special.Elementary.logRatio;
import static dev.tangens.runtime.special.Elementary.scaled;
import static dev.tangens.runtime.special.Elementary.sign;

/**
 * Derivatives of the incomplete gamma functions (DLMF 8.2). The orders must not both be 0.
 *
 * <p>A derivative by x is one of the density. One by the shape alone is taken under the integral,
 * which then runs over {@code log(t)}: there the integrand is log-concave for every shape.
 */
public final class GammaIntegral {
  private GammaIntegral() {}

  /** Returns a derivative of P. That of Q is its negative. */
  public static double regularized(double a, double x, int byA, int byX) {
    if (isOutside(a, x)) {
      return Double.NaN;
    }
    if (byX > 0) {
      return density(a, x, byA, byX - 1, true);
    }
    if (x == 0 || x == Double.POSITIVE_INFINITY) {
      return 0;
    }
    // The two tails add up to 0. In this one the first derivative's integrand keeps its sign.
    double direction = score(a, x, 1, true) < 0 ? -1 : 1;
    return -direction * tail(a, x, byA, true, direction, Double.POSITIVE_INFINITY);
  }

  /** Returns a derivative of the integral from 0 to x, not regularized. */
  public static double lower(double a, double x, int byA, int byX) {
    return integral(a, x, byA, byX, -1);
  }

  /** Returns a derivative of the integral from x to infinity, not regularized. */
  public static double upper(double a, double x, int byA, int byX) {
    return integral(a, x, byA, byX, 1);
  }

  private static boolean isOutside(double a, double x) {
    return !(a > 0 && a < Double.POSITIVE_INFINITY && x >= 0);
  }

  private static double integral(double a, double x, int byA, int byX, double direction) {
    if (isOutside(a, x)) {
      return Double.NaN;
    }
    if (byX > 0) {
      return -direction * density(a, x, byA, byX - 1, false);
    }
    if (direction * (a - x) > 0) {
      // The peak at t = a lies inside, so start there and go both ways.
      return tail(a, a, byA, false, direction, Double.POSITIVE_INFINITY)
          + tail(a, a, byA, false, -direction, Math.abs(logRatio(x, a, x - a)));
    }
    return x == 0 || x == Double.POSITIVE_INFINITY
        ? 0
        : tail(a, x, byA, false, direction, Double.POSITIVE_INFINITY);
  }

  /** Integrates over {@code s = log(t / x)}, from 0 for some length in one direction. */
  private static double tail(
      double a, double x, int byA, boolean regularized, double direction, double length) {
    ShapeWeight weight = weight(a, byA, regularized);
    double score = score(a, x, byA, regularized);
    double logX = Math.log(x);
    double sum = 0;
    double covered = 0;
    double exponent = 0;
    while (covered < length && Panels.matters(-exponent, weight)) {
      double start = direction * covered;
      double growth = growth(x, logX, start) + x * start;
      double width =
          Panels.width(
              (a - x) - growth, Math.exp(logX + start), -(logX + start), direction > 0, covered);
      width = Math.min(width, length - covered);
      for (int i = 0; i < Panels.POINTS; i++) {
        double s = start + direction * width * Panels.node(i);
        exponent = s < -1 ? a * s - x * (Math.exp(s) - 1) : (a - x) * s - growth(x, logX, s);
        sum += width * Panels.weight(i) * Math.exp(exponent) * weight.at(score + s, 0);
      }
      covered += width;
    }
    return scaled(logKernel(a, x, 0, regularized), sum);
  }

  /** Returns {@code x (exp(s) - 1 - s)}, where the exponential alone may overflow. */
  private static double growth(double x, double logX, double s) {
    return s < 700 ? x * expRemainder(s) : Math.exp(logX + s);
  }

  /** Returns a derivative of the density {@code pow(x, a - 1) exp(-x)}, by Leibniz's rule. */
  private static double density(double a, double x, int byA, int byX, boolean regularized) {
    if (x == Double.POSITIVE_INFINITY) {
      return 0;
    }
    if (byA == 0 && x > 0 && (byX <= 1 || a >= byX + 1)) {
      // The terms would cancel near the mode. This recurrence comes from x f' = (a - 1 - x) f.
      double before = 0;
      double factor = 1;
      for (int k = 0; k < byX; k++) {
        double next = (a - (k + 1) - x) * factor - k * x * before;
        before = factor;
        factor = next;
      }
      return scaled(logKernel(a, x, byX + 1, regularized), factor);
    }
    double sum = 0;
    // At 0, the first infinite term outgrows the rest.
    for (int k = byX; k >= 0 && Double.isFinite(sum); k--) {
      double factor = 0;
      for (int i = Math.min(byA, k); i >= 0; i--) {
        double coefficient = binomial(byA, i) * falling(a - 1, k, i);
        if (coefficient != 0) {
          double score = byA == i ? 0 : score(a, x, byA - i, regularized);
          factor += coefficient * weight(a, byA - i, regularized).at(score, 0);
        }
      }
      sum += scaled(logKernel(a, x, k + 1, regularized), sign(byX - k) * binomial(byX, k) * factor);
    }
    return sum;
  }

  /** Returns the logarithm of {@code pow(x, a - k) exp(-x)}, over gamma(a) if regularized. */
  private static double logKernel(double a, double x, int k, boolean regularized) {
    double logX = Math.log(x);
    if (!regularized) {
      return Elementary.logPower(logX, a - k) - x;
    }
    double logA = Math.log(a);
    double rest = 0.5 * (logA - SaddlePoint.LOG_TWO_PI) - SaddlePoint.stirlingError(a);
    return a < Stirling.LARGE || x == 0
        ? logKernel(a, x, k, false) + (rest + a - a * logA)
        : rest - SaddlePoint.devianceFrom(a, a - x, logRatio(a, x, a - x)) - k * logX;
  }

  private static ShapeWeight weight(double a, int byA, boolean regularized) {
    if (byA <= 1 || !regularized) {
      return ShapeWeight.monomial(byA, 0);
    }
    // One over gamma(a) is a over gamma(1 + a).
    return ShapeWeight.of(
        byA, 0, (i, j) -> falling(a, 1, i) / a, (i, j) -> -Polygamma.of(1 + a, i - 1));
  }

  /** Returns the variable of the {@link #weight} of that order, at x. */
  private static double score(double a, double x, int byA, boolean regularized) {
    if (!regularized) {
      return Math.log(x);
    }
    double score =
        a < Stirling.LARGE
            ? Math.log(x) - Polygamma.of(1 + a, 0)
            : logRatio(x, a, x - a) - SaddlePoint.digammaExcess(a);
    return byA == 1 ? score + 1 / a : score;
  }
}
