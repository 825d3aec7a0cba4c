package diagnostics;

import dev.tangens.annotations.Differentiable;

class Warnings {
  @Differentiable
  static double shortcut(double w, double x) {
    double s = 1;
    if (w != 0) s += w * Math.exp(x); // warning: equality
    return x == 1 ? x : s; // warning: equality
  }

  @Differentiable(wrt = "x")
  static double inactiveEqualityIsFine(double x, double w) {
    return w == 0 || (int) x == 1 ? x : w * x;
  }

  @Differentiable
  static double constant(double x) { // warning: constant-output
    return Math.PI;
  }

  @Differentiable(of = {"used", "forgotten"})
  static void oneOfTwo(double x, double[] used, double[] forgotten) { // warning: constant-output "forgotten"
    used[0] = x;
  }
}
