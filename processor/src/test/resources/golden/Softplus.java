package golden;

import dev.tangens.annotations.Differentiable;

class Softplus {
  @Differentiable
  static double softplus(double x) {
    if (x > 30) {
      return x;
    }
    return Math.log1p(Math.exp(x));
  }
}
