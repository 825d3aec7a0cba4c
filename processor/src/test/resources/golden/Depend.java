package golden;

import dev.tangens.annotations.Differentiable;

class Depend {
  record Pair(double u, double v) {}

  @Differentiable(of = "u")
  static Pair depend2(double x, double y) {
    double u = x + y;
    double v = -x;
    return new Pair(u, v);
  }
}
