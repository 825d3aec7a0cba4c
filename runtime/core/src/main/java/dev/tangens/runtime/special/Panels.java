package dev.tangens.runtime.special;

/**
 * Gauss-Legendre quadrature in panels, for an integrand that is a polynomial times the exponential
 * of a concave function. Each panel is as wide as full precision allows, so the cost hardly depends
 * on the shape, where that of a series or a continued fraction grows with it.
 */
final class Panels {
  static final int POINTS = 16;

  private static final double[] NODES = new double[POINTS];
  private static final double[] WEIGHTS = new double[POINTS];

  /** How far the exponent may change within one panel. */
  private static final double CHANGE = 14;

  static {
    for (int i = 0; i < POINTS; i++) {
      double z = Math.cos(Math.PI * (i + 0.75) / (POINTS + 0.5));
      for (int newton = 0; newton < 5; newton++) {
        z -= legendre(POINTS, z) / legendreSlope(z);
      }
      NODES[i] = (1 - z) / 2;
      WEIGHTS[i] = 1 / ((1 - z * z) * legendreSlope(z) * legendreSlope(z));
    }
  }

  private Panels() {}

  private static double legendre(int degree, double z) {
    double before = 0;
    double value = 1;
    for (int n = 0; n < degree; n++) {
      double next = ((2 * n + 1) * z * value - n * before) / (n + 1);
      before = value;
      value = next;
    }
    return value;
  }

  private static double legendreSlope(double z) {
    return POINTS * (legendre(POINTS - 1, z) - z * legendre(POINTS, z)) / (1 - z * z);
  }

  /** Returns a node of the panel from 0 to 1. */
  static double node(int i) {
    return NODES[i];
  }

  static double weight(int i) {
    return WEIGHTS[i];
  }

  /**
   * Returns the width of the next panel.
   *
   * @param slope that of the exponent, at the panel's start
   * @param curvature the size of its second derivative
   * @param clearance the distance from where the exponent bends, beyond which it is all but linear
   * @param approaching whether the panel leads towards that bend
   * @param covered the width of the panels so far
   */
  static double width(
      double slope, double curvature, double clearance, boolean approaching, double covered) {
    double half = 0.5 * Math.abs(slope);
    double byChange = CHANGE / (half + Math.hypot(half, Math.sqrt(curvature) * Math.sqrt(CHANGE)));
    double byBend = approaching ? 2 + Math.max(0, clearance) / 2 : 3 + Math.max(0, clearance);
    return Math.min(byChange, Math.min(byBend, 6 + covered));
  }

  /** Returns whether the rest of the integral counts, once the exponent has fallen this far. */
  static boolean matters(double fall, ShapeWeight weight) {
    return fall < 35 + 3 * weight.degree();
  }
}
