package dev.tangens.runtime.special;

import static dev.tangens.runtime.special.Elementary.binomial;
import static dev.tangens.runtime.special.Elementary.factorial;
import static dev.tangens.runtime.special.Elementary.falling;
import static dev.tangens.runtime.special.Elementary.logPower;
import static dev.tangens.runtime.special.Elementary.power;
import static dev.tangens.runtime.special.Elementary.scaled;
import static dev.tangens.runtime.special.Elementary.sign;

/**
 * The integrand {@code pow(x, a - 1) pow(y, b - 1)} of the incomplete beta functions.
 *
 * <p>Here y is {@code 1 - x}. The smaller of the two is exact, and the other may have been rounded.
 */
enum BetaDensity {
  PLAIN,
  /** Divided by the beta function. */
  REGULARIZED;

  /** Returns a derivative, by Leibniz's rule. */
  double derivative(double x, double a, double b, int byX, int byA, int byB) {
    double y = 1 - x;
    if (byA + byB == 0 && x > 0 && y > 0 && (byX <= 1 || Math.min(a, b) >= byX + 1)) {
      return byRecurrence(x, y, a, b, byX);
    }
    double sum = 0;
    // At either end, the first infinite term outgrows the rest.
    for (int n = 0; n <= byX && Double.isFinite(sum); n++) {
      int k = x < y ? byX - n : n;
      int m = byX - k;
      double factor = 0;
      for (int i = Math.min(byA, k); i >= 0; i--) {
        for (int j = Math.min(byB, m); j >= 0; j--) {
          double coefficient =
              binomial(byA, i) * binomial(byB, j) * falling(a - 1, k, i) * falling(b - 1, m, j);
          factor += coefficient == 0 ? 0 : coefficient * weightAt(x, a, b, byA - i, byB - j);
        }
      }
      sum += scaled(logKernel(x, y, a, b, k + 1, m + 1), sign(m) * binomial(byX, k) * factor);
    }
    return sum;
  }

  /** Leibniz's terms cancel near the mode. This uses {@code xy f' = ((a - 1) y - (b - 1) x) f}. */
  private double byRecurrence(double x, double y, double a, double b, int byX) {
    double before = 0;
    double factor = 1;
    for (int k = 0; k < byX; k++) {
      double next =
          excess(x, y, a - (k + 1), b - (k + 1)) * factor - k * (a + b - (k + 1)) * x * y * before;
      before = factor;
      factor = next;
    }
    return scaled(logKernel(x, y, a, b, byX + 1, byX + 1), factor);
  }

  private double weightAt(double x, double a, double b, int byA, int byB) {
    return weight(a, b, byA, byB)
        .at(
            byA == 0 ? 0 : score(x, 1 - x, a, b, byA + byB),
            byB == 0 ? 0 : score(1 - x, x, b, a, byA + byB));
  }

  /** Returns the logarithm of the density with the powers {@code a - k} and {@code b - m}. */
  double logKernel(double x, double y, double a, double b, int k, int m) {
    double logX = log(x, y);
    double logY = log(y, x);
    if (this == PLAIN) {
      return logPower(logX, a - k) + logPower(logY, b - m);
    }
    double n = a + b;
    double logShareA = Elementary.logRatio(a, n, -b);
    double logShareB = Elementary.logRatio(b, n, -a);
    double rest =
        0.5 * (Math.log(Math.min(a, b)) + Math.max(logShareA, logShareB) - SaddlePoint.LOG_TWO_PI)
            + (SaddlePoint.stirlingError(n)
                - SaddlePoint.stirlingError(a)
                - SaddlePoint.stirlingError(b));
    if (Math.min(a, b) < Stirling.LARGE || x == 0 || y == 0) {
      return PLAIN.logKernel(x, y, a, b, k, m) + (rest - a * logShareA - b * logShareB);
    }
    double excess = excess(x, y, a, b);
    return rest
        - SaddlePoint.devianceFrom(a, excess, Elementary.logRatio(a, n * x, excess))
        - SaddlePoint.devianceFrom(b, -excess, Elementary.logRatio(b, n * y, -excess))
        - (k * logX + m * logY);
  }

  ShapeWeight weight(double a, double b, int byA, int byB) {
    if (byA + byB <= 1 || this == PLAIN) {
      return ShapeWeight.monomial(byA, byB);
    }
    // One over beta(a, b) is ab / (a + b) times gamma(1 + a + b) / gamma(1 + a) gamma(1 + b).
    return ShapeWeight.of(
        byA,
        byB,
        (i, j) -> rational(a, b, i, j),
        (i, j) ->
            j == 0
                ? Polygamma.difference(1 + a, b, i - 1)
                : i == 0
                    ? Polygamma.difference(1 + b, a, j - 1)
                    : Polygamma.of(1 + a + b, i + j - 1));
  }

  /** Returns a derivative of {@code ab / (a + b)}, over that quotient. */
  private static double rational(double a, double b, int i, int j) {
    int order = i + j;
    if (order <= 1) {
      return order == 0 ? 1 : i == 1 ? b / (a + b) / a : a / (a + b) / b;
    }
    return sign(order)
        * factorial(order - 2)
        * (2 * i * j - j * (j - 1) * a / b - i * (i - 1) * b / a)
        / power(a + b, order);
  }

  /** Returns the first variable of a {@link #weight} of that order. By symmetry, the second too. */
  double score(double x, double y, double a, double b, int order) {
    if (this == PLAIN) {
      return log(x, y);
    }
    double score =
        Math.min(a, b) < Stirling.LARGE
            ? log(x, y) + Polygamma.difference(1 + a, b, 0)
            : Elementary.logRatio((a + b) * x, a, -excess(x, y, a, b))
                + (SaddlePoint.digammaExcess(a + b) - SaddlePoint.digammaExcess(a));
    return order == 1 ? score + rational(a, b, 1, 0) : score;
  }

  /** Returns {@code a y - b x} to full precision, though it cancels near the mean. */
  static double excess(double x, double y, double a, double b) {
    if (x > y) {
      return -excess(y, x, b, a);
    }
    double sum = a + b;
    double lost = Math.abs(a) > Math.abs(b) ? (a - sum) + b : (b - sum) + a;
    return Math.fma(-sum, x, a) - lost * x;
  }

  private static double log(double x, double y) {
    return x < y ? Math.log(x) : Math.log1p(-y);
  }
}
