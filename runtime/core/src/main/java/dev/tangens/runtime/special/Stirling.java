package dev.tangens.runtime.special;

import static dev.tangens.runtime.special.Elementary.factorial;
import static dev.tangens.runtime.special.Elementary.power;
import static dev.tangens.runtime.special.Elementary.sign;

/**
 * Stirling's series for the logarithm of the gamma function (DLMF 5.11.1), past its first terms.
 */
final class Stirling {
  /** From here, plus the order of the derivative, the series is good to the last bit. */
  static final int LARGE = 10;

  /** The Bernoulli numbers B(2k) over 2k (2k - 1). */
  private static final double[] COEFFICIENTS = {
    1.0 / 12,
    -1.0 / 360,
    1.0 / 1260,
    -1.0 / 1680,
    1.0 / 1188,
    -691.0 / 360360,
    1.0 / 156,
    -3617.0 / 122400,
    43867.0 / 244188,
    -174611.0 / 125400
  };

  private Stirling() {}

  /** Returns a derivative of the series, at a large argument. */
  static double series(double z, int order) {
    double inverse = 1 / z;
    double sum = 0;
    for (int k = COEFFICIENTS.length - 1; k >= 0; k--) {
      sum = sum * inverse * inverse + coefficient(k, order);
    }
    return sum * power(inverse, order + 1);
  }

  /** Returns how much that is larger at {@code y} than at {@code x}, given {@code y - x}. */
  static double seriesDifference(double x, double y, double difference, int order) {
    double gap = powerGap(x, y, difference, order + 1);
    double squareGap = powerGap(x, y, difference, 2);
    double inversePower = power(1 / y, order + 1);
    double sum = 0;
    for (int k = 0; k < COEFFICIENTS.length; k++) {
      sum -= coefficient(k, order) * gap;
      gap = gap / (x * x) + inversePower * squareGap;
      inversePower /= y * y;
    }
    return sum;
  }

  private static double coefficient(int k, int order) {
    double coefficient = COEFFICIENTS[k];
    for (int n = 1; n <= order; n++) {
      coefficient *= -(2 * k + n);
    }
    return coefficient;
  }

  /** Returns {@code pow(x, -n) - pow(y, -n)}, given {@code y - x}. */
  static double powerGap(double x, double y, double difference, int n) {
    double first = Math.abs(x) < Math.abs(y) ? difference / y / x : difference / x / y;
    double gap = first;
    for (int k = 1; k < n; k++) {
      gap = gap / x + first / power(y, k);
    }
    return gap;
  }

  /** Returns a derivative of {@code log(y) - log(x)} as both move together. */
  static double logGap(double x, double y, double difference, int order) {
    return order == 0
        ? Elementary.logRatio(y, x, difference)
        : sign(order) * factorial(order - 1) * powerGap(x, y, difference, order);
  }
}
