package dev.tangens.runtime.twin;

/** Partial derivatives whose textbook formula overflows, cancels or divides zero by zero. */
public final class Partials {
  private Partials() {}

  /** Returns the slope of {@code sqrt} from its result, which may be a negative zero. */
  public static double sqrt(double root) {
    return 0.5 / Math.abs(root);
  }

  /** Returns the slope of {@code cbrt} from its result. */
  public static double cbrt(double root) {
    return 1 / (3 * root * root);
  }

  /** Returns the slope of {@code asin}; {@code 1 - x^2} cancels near 1. */
  public static double asin(double x) {
    return 1 / Math.sqrt((1 - x) * (1 + x));
  }

  /** Returns the slope of {@code atanh}. */
  public static double atanh(double x) {
    return 1 / ((1 - x) * (1 + x));
  }

  /** Returns the slope of {@code acosh}. */
  public static double acosh(double x) {
    return 1 / Math.sqrt(x - 1) / Math.sqrt(x + 1);
  }

  /** Returns an argument times the slope there, taking it as zero where the slope has died out. */
  public static double scaled(double x, double slope) {
    return Chain.times(slope, x);
  }

  /**
   * Returns the slope of {@link Chain#times} by its partial, which is 0 if that stops the
   * derivative.
   */
  public static double passed(double derivative, double partial) {
    return Double.isInfinite(derivative) && !Chain.isLive(partial) ? 0 : derivative;
  }

  /** Returns the slope of {@code atan}. */
  public static double atan(double x) {
    return Math.abs(x) < 1e150 ? 1 / (1 + x * x) : 1 / x / x;
  }

  /** Returns the slope of {@code tanh}; {@code 1 - tanh^2} cancels in the tails. */
  public static double tanh(double x) {
    // Math.cosh is a native call on JDK 17, and several times slower.
    double e = Math.exp(-Math.abs(x));
    double sech = 2 * e / (1 + e * e);
    return sech * sech;
  }

  /** Returns {@code a / (a^2 + b^2)}, from which both partials of {@code atan2} follow. */
  public static double atan2(double a, double b) {
    double squares = a * a + b * b;
    if (squares > 1e-290 && squares < 1e290) {
      return a / squares;
    }
    if (Double.isInfinite(a) || Double.isInfinite(b)) {
      return 0;
    }
    double scale = squares < 1 ? 0x1p600 : 0x1p-600;
    double scaledSquares = (a * scale) * (a * scale) + (b * scale) * (b * scale);
    return squares < 1 ? a * scale / scaledSquares * scale : a / scaledSquares * scale * scale;
  }

  /** Returns the partial of {@link #atan2} in {@code a}; its squares cancel near the diagonal. */
  public static double atan2Twice(double a, double b) {
    double h = Math.hypot(a, b);
    return h > 1e300 ? 0 : (b - a) / h / h * ((b + a) / h) / h;
  }

  /** Returns the partial in {@code a} of {@code h = hypot(a, b)}, which is 0 at the origin. */
  public static double hypot(double a, double b, double h) {
    if (h >= Double.MIN_NORMAL && h <= Double.MAX_VALUE) {
      return a / h;
    }
    if (h == 0) {
      return 0;
    }
    if (Double.isInfinite(a) && Double.isFinite(b)) {
      return Math.signum(a);
    }
    double scale = h < 1 ? 0x1p600 : 0.5;
    return a * scale / Math.hypot(a * scale, b * scale);
  }

  /** Returns the partial in {@code x} of {@code power = pow(x, y)}. */
  public static double powBase(double x, double y, double power) {
    if (y == 0) {
      return 0;
    }
    // Dividing is more accurate than pow(x, y - 1), where rounding y - 1 is magnified by log x.
    if (isNormal(power)) {
      double ratio = power / x;
      return isNormal(ratio) ? y * ratio : isNormal(y * power) ? y * power / x : y / x * power;
    }
    if (x == 0 || !Double.isFinite(x) || Double.isNaN(power) || Double.isInfinite(y)) {
      return Chain.both(y, Math.pow(x, y - 1));
    }
    // The power is out of range, but the partial may not be.
    double root = Math.pow(Math.abs(x), y / 2);
    return Math.copySign(1, power) * (y * (root / x) * root);
  }

  /** Returns the partial in {@code y} of {@code power = pow(x, y)}. */
  public static double powExponent(double x, double y, double power) {
    if (x == 0 && y > 0) {
      return 0;
    }
    if (isNormal(power) || !(x > 0)) {
      return power * Math.log(x);
    }
    double root = Math.pow(x, y / 2);
    return Chain.both(root, Math.log(x)) * root;
  }

  /** Returns the second partial in {@code x} of {@code pow(x, y)}. */
  public static double powBaseTwice(double x, double y) {
    double first = powBase(x, y, Math.pow(x, y));
    return isNormal(first) && isNormal(first / x)
        ? (y - 1) * (first / x)
        : Chain.both(y, powBase(x, y - 1, Math.pow(x, y - 1)));
  }

  /** Returns the mixed second partial of {@code pow(x, y)}. */
  public static double powMixed(double x, double y) {
    double power = Math.pow(x, y);
    double lower = isNormal(power) ? power / x : Math.pow(x, y - 1);
    return Chain.both(lower, 1 + Chain.both(y, Math.log(x)));
  }

  /** Returns the second partial in {@code y} of {@code pow(x, y)}, from the first. */
  public static double powExponentTwice(double x, double first) {
    return Chain.both(first, Math.log(x));
  }

  /** Returns the partial in {@code y} of a remainder {@code r = x - n y}, which is {@code -n}. */
  public static double remainder(double x, double y, double r) {
    return -Math.rint(x / y - r / y);
  }

  /** Returns the partial in {@code x} of {@code copySign(x, sign)}; like {@code abs}, 0 at 0. */
  public static double copySign(double x, double result) {
    return Math.signum(x) * Math.signum(result);
  }

  /** Returns the slope of {@code asinh}. */
  public static double asinh(double x) {
    return 1 / Math.hypot(x, 1);
  }

  private static boolean isNormal(double x) {
    return Math.abs(x) >= Double.MIN_NORMAL && Math.abs(x) <= Double.MAX_VALUE;
  }
}
