package diagnostics;

import dev.tangens.annotations.Differentiable;

class Clash {
  @Differentiable
  static double first(double x) {
    return x;
  }

  @Differentiable(name = "first")
  static double second(double x) { // error: name-clash "name ="
    return 2 * x;
  }
}
