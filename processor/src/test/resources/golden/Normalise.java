package golden;

import dev.tangens.annotations.Differentiable;

class Normalise {
  @Differentiable
  static double[] unit(double[] x) {
    double sum = 0;
    for (double element : x) {
      sum += element * element;
    }
    double length = Math.sqrt(sum);
    double[] unit = x.clone();
    for (int i = 0; i < unit.length; i++) {
      unit[i] /= length;
    }
    return unit;
  }
}
