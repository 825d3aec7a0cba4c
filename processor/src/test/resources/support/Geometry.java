package support;

/** Unannotated helpers in another package and source file. */
public final class Geometry {
  public static final double SCALE = 2.5;
  private static final double[] WEIGHTS = {0.5, 0.25, 0.125};

  private Geometry() {}

  public static double norm(double... v) {
    return Math.sqrt(dot(v, v));
  }

  public static double weighted(double[] v) {
    return dot(WEIGHTS, v) * Units.toMetres(SCALE * v[0]);
  }

  public static void normalise(double[] v) {
    double length = norm(v);
    for (int i = 0; i < v.length; i++) v[i] /= length;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) sum += a[i] * b[i];
    return sum;
  }
}
