package dev.tangens.runtime.twin;

/** The chain rule's one special case. */
public final class Chain {
  private Chain() {}

  /** Returns the product, except that a zero derivative stays zero whatever the partial is. */
  public static double times(double partial, double derivative) {
    double product = partial * derivative;
    return Double.isNaN(product) && derivative == 0 ? 0 : product;
  }

  /** Returns the product of two partials, which is zero if either is. */
  public static double both(double outer, double inner) {
    double product = outer * inner;
    return Double.isNaN(product) && (outer == 0 || inner == 0) ? 0 : product;
  }
}
