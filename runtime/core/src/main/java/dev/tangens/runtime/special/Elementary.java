package dev.tangens.runtime.special;

/** Elementary functions in the forms that neither cancel nor overflow. */
final class Elementary {
  private static final double[] INVERSE_FACTORIALS = new double[19];

  static {
    for (int n = 0; n < INVERSE_FACTORIALS.length; n++) {
      INVERSE_FACTORIALS[n] = 1 / factorial(n);
    }
  }

  private Elementary() {}

  /** Returns -1 to the power {@code n}. */
  static double sign(int n) {
    return n % 2 == 0 ? 1 : -1;
  }

  static double factorial(int n) {
    return falling(n, n, 0);
  }

  static double binomial(int n, int k) {
    return falling(n, k, 0) / factorial(k);
  }

  /** Returns a derivative by {@code c} of {@code c (c - 1) ...}, a product of so many factors. */
  static double falling(double c, int factors, int order) {
    if (factors == 0) {
      return order == 0 ? 1 : 0;
    }
    double product = c * falling(c - 1, factors - 1, order);
    return order == 0 ? product : product + order * falling(c - 1, factors - 1, order - 1);
  }

  /** Returns {@code x} to a small power that is not negative. */
  static double power(double x, int n) {
    double power = 1;
    for (int k = 0; k < n; k++) {
      power *= x;
    }
    return power;
  }

  /** Returns {@code exp(s) - 1 - s}. */
  static double expRemainder(double s) {
    if (Math.abs(s) >= 1) {
      return Math.exp(s) - 1 - s;
    }
    double sum = 0;
    for (int n = INVERSE_FACTORIALS.length - 1; n >= 2; n--) {
      sum = sum * s + INVERSE_FACTORIALS[n];
    }
    return sum * s * s;
  }

  /** Returns {@code log(x / y)}, given {@code x - y} to full precision. */
  static double logRatio(double x, double y, double difference) {
    if (Math.abs(difference) < 0.5 * y) {
      return Math.log1p(difference / y);
    }
    double ratio = x / y;
    return ratio >= Double.MIN_NORMAL && ratio <= Double.MAX_VALUE
        ? Math.log(ratio)
        : Math.log(x) - Math.log(y);
  }

  /** Returns {@code log(pow(x, exponent))}, where 0 to the power 0 is 1. */
  static double logPower(double logX, double exponent) {
    return exponent == 0 ? 0 : exponent * logX;
  }

  /** Returns {@code exp(logScale) * value}. An exact zero in either factor wins. */
  static double scaled(double logScale, double value) {
    if (value == 0 || logScale == Double.NEGATIVE_INFINITY) {
      return 0;
    }
    return Math.abs(logScale) < 700
        ? Math.exp(logScale) * value
        : Math.copySign(Math.exp(logScale + Math.log(Math.abs(value))), value);
  }
}
