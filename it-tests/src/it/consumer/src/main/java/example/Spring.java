package example;

import dev.tangens.annotations.Differentiable;

final class Spring {
  private Spring() {}

  @Differentiable(wrt = "x")
  static double energy(double[] x, double stiffness) {
    return stiffness / 2 * Vectors.dot(x, x);
  }
}
