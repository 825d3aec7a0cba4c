package diagnostics;

import dev.tangens.annotations.Differentiable;

class TooManyPatterns {
  @Differentiable
  static double f(double x) {
    return shift(9, x, x, x, x, x, x, x, x, x);
  }

  /** Each call shifts in an active or a constant argument, so all 512 patterns occur. */
  static double shift(
      int n, double a, double b, double c, double d, double e, double f, double g, double h, double i) {
    if (n == 0) return a + b + c + d + e + f + g + h + i;
    return shift(n - 1, b, c, d, e, f, g, h, i, a) + shift(n - 1, b, c, d, e, f, g, h, i, 1); // error: limit
  }
}
