package golden;

import dev.tangens.annotations.Differentiable;

class Brusselator {
  @Differentiable(wrt = "y", of = "rate")
  static void rhs(double t, double[] y, double[] rate) {
    int n = y.length / 2;
    double c = 0.02 * (n + 1) * (n + 1);
    for (int i = 0; i < y.length; i += 2) {
      double u = y[i];
      double v = y[i + 1];
      double reaction = v * u * u;
      rate[i] = 1 + reaction - 4 * u + c * (at(y, i - 2, 1) - 2 * u + at(y, i + 2, 1));
      rate[i + 1] = 3 * u - reaction + c * (at(y, i - 1, 3) - 2 * v + at(y, i + 3, 3));
    }
  }

  private static double at(double[] y, int i, double edge) {
    return i < 0 || i >= y.length ? edge : y[i];
  }
}
