package diagnostics;

import dev.tangens.annotations.Differentiable;

class OwnFunction {
  @Differentiable
  static double square(double x) {
    return x * x;
  }

  @Differentiable
  static double again(double x) {
    return OwnFunctionTangents.squareFunction(x).value(x)[0]; // error: unresolved
  }
}
