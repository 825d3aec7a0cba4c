package dev.tangens.runtime.special;

import static dev.tangens.runtime.special.Elementary.expRemainder;
import static dev.tangens.runtime.special.Elementary.scaled;

/**
 * Derivatives of the incomplete beta functions (DLMF 8.17). The orders must not all be 0.
 *
 * <p>A derivative by x is one of the density. One by the shapes alone is taken under the integral,
 * which then runs over {@code log(t / (1 - t))}: there the integrand is log-concave for all shapes.
 */
public final class BetaIntegral {
  /** Stands for a shape of 0, where the derivatives by that shape have a limit. */
  private static final double VANISHING = 0x1p-200;

  private BetaIntegral() {}

  /** Returns a derivative of I. That of its complement is the negative. */
  public static double regularized(double x, double a, double b, int byX, int byA, int byB) {
    if (a == 0 && b > 0) {
      return byA == 0 ? 0 : regularized(x, VANISHING, b, byX, byA, byB);
    }
    if (b == 0 && a > 0) {
      return byB == 0 ? 0 : regularized(x, a, VANISHING, byX, byA, byB);
    }
    if (isOutside(x, a, b)) {
      return Double.NaN;
    }
    if (byX > 0) {
      return BetaDensity.REGULARIZED.derivative(x, a, b, byX - 1, byA, byB);
    }
    if (x == 0 || x == 1) {
      return 0;
    }
    // The two tails add up to 0. In this one a first derivative's integrand keeps its sign.
    BetaDensity density = BetaDensity.REGULARIZED;
    double rising = byA > 0 ? density.score(x, 1 - x, a, b, 1) : -density.score(1 - x, x, b, a, 1);
    return rising < 0
        ? tail(density, x, 1 - x, a, b, byA, byB, Double.POSITIVE_INFINITY)
        : -tail(density, 1 - x, x, b, a, byB, byA, Double.POSITIVE_INFINITY);
  }

  /** Returns a derivative of the integral from 0 to x, not regularized. */
  public static double lower(double x, double a, double b, int byX, int byA, int byB) {
    if (isOutside(x, a, b)) {
      return Double.NaN;
    }
    return byX > 0
        ? BetaDensity.PLAIN.derivative(x, a, b, byX - 1, byA, byB)
        : below(x, 1 - x, a, b, byA, byB);
  }

  /** Returns a derivative of the integral from x to 1, not regularized. */
  public static double upper(double x, double a, double b, int byX, int byA, int byB) {
    return byX > 0 || isOutside(x, a, b)
        ? -lower(x, a, b, byX, byA, byB)
        : below(1 - x, x, b, a, byB, byA);
  }

  private static boolean isOutside(double x, double a, double b) {
    return !(x >= 0 && x <= 1 && a > 0 && b > 0 && a + b < Double.POSITIVE_INFINITY);
  }

  private static double below(double x, double y, double a, double b, int byA, int byB) {
    BetaDensity density = BetaDensity.PLAIN;
    if (x * b <= y * a) {
      return x == 0 ? 0 : tail(density, x, y, a, b, byA, byB, Double.POSITIVE_INFINITY);
    }
    // The peak lies inside, so start there and go both ways.
    double peak = a / (a + b);
    double rest = b / (a + b);
    double length = Math.log(x / peak) + (Math.log(rest) - Math.log(y));
    return tail(density, peak, rest, a, b, byA, byB, Double.POSITIVE_INFINITY)
        + tail(density, rest, peak, b, a, byB, byA, length);
  }

  /** Integrates from x downwards, for some length in the log odds; y is {@code 1 - x}. */
  private static double tail(
      BetaDensity density,
      double x,
      double y,
      double a,
      double b,
      int byA,
      int byB,
      double length) {
    ShapeWeight weight = density.weight(a, b, byA, byB);
    double scoreA = byA == 0 ? 0 : density.score(x, y, a, b, byA + byB);
    double scoreB = byB == 0 ? 0 : density.score(y, x, b, a, byA + byB);
    double excess = BetaDensity.excess(x, y, a, b);
    double logOdds = Math.log(x) - Math.log(y);
    double sum = 0;
    double covered = 0;
    double exponent = 0;
    while (covered < length && Panels.matters(-exponent, weight)) {
      double width = Math.min(width(a, b, logOdds, excess, covered), length - covered);
      for (int i = 0; i < Panels.POINTS; i++) {
        double s = covered + width * Panels.node(i);
        // These are how far log(t) has fallen, and how far log(1 - t) has risen.
        double fall;
        double rise;
        if (s < 1) {
          double bend = Math.log1p(y * expRemainder(x * s) + x * expRemainder(-y * s));
          fall = y * s + bend;
          rise = x * s - bend;
          exponent = -excess * s - (a + b) * bend;
        } else {
          double decay = Math.exp(-s);
          rise = x < 0.5 ? -Math.log1p(x * (decay - 1)) : -Math.log(y + x * decay);
          fall = x < 0.5 || s > 700 ? s - rise : Math.log1p(y * (1 / decay - 1));
          exponent = b * rise - a * fall;
        }
        sum +=
            width * Panels.weight(i) * Math.exp(exponent) * weight.at(scoreA - fall, scoreB + rise);
      }
      covered += width;
    }
    return scaled(density.logKernel(x, y, a, b, 0, 0), sum);
  }

  private static double width(double a, double b, double start, double excess, double covered) {
    double logOdds = start - covered;
    double odds = Math.exp(-Math.abs(logOdds));
    double smaller = odds / (1 + odds);
    double curvature = (a + b) * smaller * (1 - smaller);
    double slope =
        covered < 1
            ? excess + covered * curvature
            : logOdds < 0 ? a - (a + b) * smaller : (a + b) * smaller - b;
    double clearance = Math.abs(logOdds) - Math.log(Math.max(1, a + b));
    return Panels.width(slope, curvature, clearance, logOdds > 0, covered);
  }
}
