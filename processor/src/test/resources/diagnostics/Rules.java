package diagnostics;

import dev.tangens.annotations.DerivativeOf;
import dev.tangens.annotations.Differentiable;

class Rules {
  static native double g(double a, double b);

  @DerivativeOf(method = "g")
  static double byA(double a, double b) {
    return b;
  }

  @DerivativeOf(method = "g")
  static double again(double a, double b) { // error: duplicate-rule "Rules.byA"
    return b;
  }

  @DerivativeOf(method = "g", parameter = 1)
  static double byB(double b) { // error: bad-rule "static double byB(double, double)"
    return b;
  }

  @Differentiable
  static double f(double x) {
    return g(2, x); // error: missing-rule "parameter = 1"
  }
}
