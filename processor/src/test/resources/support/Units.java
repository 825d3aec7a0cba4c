package support;

/** A class that a twin in another package cannot name. */
final class Units {
  static final double FOOT = 0.3048;

  private Units() {}

  static double toMetres(double feet) {
    return FOOT * feet;
  }
}
