package dev.tangens.samples;

import dev.tangens.annotations.Differentiable;

/** Two minimisation problems from the user guide of MAD, by Forth and Edvall. */
public final class Minima {
  private Minima() {}

  /** Returns Rosenbrock's banana function. */
  @Differentiable(order = 2)
  public static double banana(double[] x) {
    return 100 * Math.pow(x[1] - x[0] * x[0], 2) + Math.pow(1 - x[0], 2);
  }

  /** Returns the objective of the constrained problem. */
  @Differentiable(order = 2)
  public static double cost(double[] x) {
    return Math.exp(x[0]) * (4 * x[0] * x[0] + 2 * x[1] * x[1] + 4 * x[0] * x[1] + 2 * x[1] + 1);
  }

  /** Returns its constraints, which must be at most zero. */
  @Differentiable
  public static double[] limits(double[] x) {
    return new double[] {1.5 + x[0] * x[1] - x[0] - x[1], -x[0] * x[1] - 10};
  }
}
