package closure;

import dev.tangens.annotations.Differentiable;

/** Differentiates derivatives. The test gives the native methods the twins of some function. */
final class Again {
  private Again() {}

  static native double tangent(double[] x, double[] dx, InnerPass pass);

  static native double adjoint(double[] x, double[] gradient, InnerPass pass);

  /** The slope along a direction. */
  @Differentiable(wrt = "x")
  static double slope(double[] x, double[] direction) {
    InnerPass pass = new InnerPass();
    tangent(x, direction, pass);
    return pass.returned()[0];
  }

  @Differentiable
  static double[] gradient(double[] x) {
    double[] gradient = new double[x.length];
    adjoint(x, gradient, new InnerPass());
    return gradient;
  }
}
