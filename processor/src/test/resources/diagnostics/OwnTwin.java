package diagnostics;

import dev.tangens.annotations.Differentiable;

class OwnTwin {
  @Differentiable
  static double slope(double x) { // error: own-twin
    return x > 1 ? x : OwnTwinTangents.slopeTangent(2 * x, 1).derivative();
  }
}
