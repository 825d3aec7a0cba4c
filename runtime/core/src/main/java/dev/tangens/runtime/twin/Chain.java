package dev.tangens.runtime.twin;

/** The chain rule's one special case. */
public final class Chain {
  /** The slope of 1 / y is this small in one of its factors shortly before y overflows. */
  private static final double SATURATED = 1e-300;

  private Chain() {}

  /**
   * Returns the product, which is zero if either factor is. So a zero derivative passes an infinite
   * partial, and a function that has saturated stops a derivative that overflowed with its value.
   */
  public static double times(double partial, double derivative) {
    double product = partial * derivative;
    if (Double.isFinite(product)) {
      return product;
    }
    return derivative == 0
            || partial == 0
            || (Double.isInfinite(derivative) && Math.abs(partial) < SATURATED)
        ? 0
        : product;
  }

  /** Returns whether a partial is large enough for an overflowed derivative to pass it. */
  public static boolean isLive(double partial) {
    return Math.abs(partial) >= SATURATED;
  }

  /**
   * Returns whether a partial is large enough for its product with another like it to be normal.
   */
  public static boolean isModerate(double partial) {
    return Math.abs(partial) >= 1e-100;
  }

  /** Returns the product of two partials, which is zero if either is. */
  public static double both(double outer, double inner) {
    return times(outer, inner);
  }
}
