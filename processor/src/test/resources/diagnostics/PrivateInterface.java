package diagnostics;

import dev.tangens.annotations.Differentiable;

class PrivateInterface {
  private interface Curve {
    double at(double t);
  }

  @Differentiable
  static double lambdaOfAPrivateInterface(double x) {
    Curve line = t -> t * x; // error: unsupported
    return line.at(x);
  }
}
