package diagnostics;

import dev.tangens.annotations.Differentiable;
import dev.tangens.runtime.Tangens;

class Orders {
  @Differentiable(order = 3)
  static double third(double x) { // error: bad-order
    return x;
  }

  @Differentiable(order = 2)
  static double second(double x) { // error: no-second-order
    return Tangens.derivativeNorm(x) > 1 ? x : x * x;
  }
}
