package diagnostics;

import dev.tangens.annotations.Differentiable;

class OwnTwin {
  @Differentiable
  static double square(double x) {
    return x * x;
  }

  @Differentiable
  static double slope(double x) {
    return OwnTwinTangents.squareTangent(x, 1).derivative(); // error: unresolved
  }
}
