package diagnostics;

import dev.tangens.annotations.Differentiable;

class Annotations {
  record Pair(double u, double v) {}

  @Differentiable(wrt = "sped")
  static double misspeltInput(double speed) { // error: unknown-name "speed"
    return speed;
  }

  @Differentiable(of = "w")
  static Pair misspeltComponent(double x) { // error: unknown-name "w"
    return new Pair(x, x);
  }

  @Differentiable(wrt = "n")
  static double integerInput(double x, int n) { // error: not-floating
    return x * n;
  }

  @Differentiable(of = "y")
  static void scalarOutput(double x, double y) {} // error: not-floating

  @Differentiable
  static double noInput(int n) { // error: no-input
    return n;
  }

  @Differentiable
  static void noOutputNamed(double x, double[] out) { // error: no-output
    out[0] = x;
  }

  @Differentiable
  static int integerResult(double x) { // error: no-output
    return (int) x;
  }

  @Differentiable(name = "two words")
  static double badName(double x) { // error: bad-name
    return x;
  }

  @Differentiable
  static native double noBody(double x); // error: no-body
}
