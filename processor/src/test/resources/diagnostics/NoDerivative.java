package diagnostics;

import dev.tangens.annotations.Differentiable;

class NoDerivative {
  static native double mystery(double v);

  static native void scramble(double[] v);

  @Differentiable
  static double direct(double x) {
    return x * mystery(x); // error: no-derivative "mystery"
  }

  @Differentiable
  static double twoInOneMethod(double[] x) {
    scramble(x); // error: no-derivative "scramble"
    return mystery(x[0]); // error: no-derivative
  }

  @Differentiable
  static double entry(double x) {
    return middle(x) + x;
  }

  private static double middle(double x) {
    return inner(2 * x);
  }

  private static double inner(double x) {
    return mystery(x); // error: no-derivative "middle"
  }

  @Differentiable
  static double constantArgumentIsFine(double x) {
    return x * mystery(2);
  }

  @Differentiable
  static double unusedResultIsFine(double x) {
    System.out.println(mystery(x));
    return x;
  }
}
