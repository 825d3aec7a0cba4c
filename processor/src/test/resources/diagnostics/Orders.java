package diagnostics;

import dev.tangens.annotations.Differentiable;
import dev.tangens.runtime.LinearAlgebra;

class Orders {
  @Differentiable(order = 3)
  static double third(double x) { // error: bad-order
    return x;
  }

  @Differentiable(order = 2)
  static double second(double[][] a) {
    return LinearAlgebra.det(a); // error: no-second-order
  }
}
