package dev.tangens.runtime.twin;

/** The chain rule's one special case. */
public final class Chain {
  private Chain() {}

  /**
   * Returns the product, which is zero if either factor is. So a zero derivative passes an infinite
   * partial, and a function that has saturated stops a derivative that overflowed with its value.
   */
  public static double times(double partial, double derivative) {
    double product = partial * derivative;
    return Double.isNaN(product) && (derivative == 0 || partial == 0) ? 0 : product;
  }

  /** Returns the product of two partials, which is zero if either is. */
  public static double both(double outer, double inner) {
    return times(outer, inner);
  }
}
