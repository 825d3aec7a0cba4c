package callers;

import dev.tangens.annotations.Differentiable;
import dev.tangens.processor.harness.At;
import published.Library;

class SecondOrder {
  @At(value = "2, 3 -> 12, 31", hessian = "6, 4; 4, 18")
  @At(value = "0, 1 -> 0, 3", hessian = "2, 0; 0, 6")
  @Differentiable(order = 2)
  static double number(double x, double y) {
    return Library.smooth(x, new double[] {y, y}, 3);
  }

  @At(value = "2 -> 24", hessian = "24")
  @Differentiable(order = 2)
  static double array(double x) {
    double[] products = Library.products(2, x);
    return products[0] * products[1];
  }
}
