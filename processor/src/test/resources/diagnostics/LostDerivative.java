package diagnostics;

import dev.tangens.annotations.Differentiable;

class LostDerivative {
  @Differentiable
  static double throughBits(double x) {
    long bits = Double.doubleToLongBits(x); // error: lost-derivative
    return x + Double.longBitsToDouble(bits);
  }

  @Differentiable
  static double throughText(double x) {
    String text = "" + x; // error: lost-derivative
    return x + Double.parseDouble(text);
  }
}
