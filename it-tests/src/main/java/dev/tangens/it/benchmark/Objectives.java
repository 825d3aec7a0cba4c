package dev.tangens.it.benchmark;

import dev.tangens.annotations.Differentiable;
import dev.tangens.runtime.LinearAlgebra;
import dev.tangens.samples.LennardJones;

/** Functions of many inputs and one output, and directly coded adjoints of them. */
final class Objectives {
  private Objectives() {}

  private static double square(double x) {
    return x * x;
  }

  /** The adjoint of {@link LennardJones#energy}. */
  static void clusterAdjoint(double[] x, double[] gradient) {
    for (int i = 0; i < x.length; i += 3) {
      for (int j = i + 3; j < x.length; j += 3) {
        double inverse =
            1 / (square(x[i] - x[j]) + square(x[i + 1] - x[j + 1]) + square(x[i + 2] - x[j + 2]));
        double s = inverse * inverse * inverse;
        double force = -24 * s * (2 * s - 1) * inverse;
        for (int axis = 0; axis < 3; axis++) {
          double part = force * (x[i + axis] - x[j + axis]);
          gradient[i + axis] += part;
          gradient[j + axis] -= part;
        }
      }
    }
  }

  @Differentiable
  static double rosenbrock(double[] x) {
    double sum = 0;
    for (int i = 0; i < x.length; i += 2) {
      sum += 100 * square(x[i + 1] - x[i] * x[i]) + square(1 - x[i]);
    }
    return sum;
  }

  static void rosenbrockAdjoint(double[] x, double[] gradient) {
    for (int i = 0; i < x.length; i += 2) {
      gradient[i + 1] = 200 * (x[i + 1] - x[i] * x[i]);
      gradient[i] = -2 * x[i] * gradient[i + 1] - 2 * (1 - x[i]);
    }
  }

  /** The loss of a logistic regression, whose rows are already multiplied by their labels. */
  @Differentiable(wrt = "w")
  static double logistic(double[] w, double[][] rows) {
    double loss = 0;
    for (double[] row : rows) {
      loss += Math.log1p(Math.exp(-dot(w, row)));
    }
    return loss;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }

  static void logisticAdjoint(double[] w, double[][] rows, double[] gradient) {
    for (double[] row : rows) {
      double weight = -1 / (1 + Math.exp(dot(w, row)));
      for (int j = 0; j < w.length; j++) {
        gradient[j] += weight * row[j];
      }
    }
  }

  @Differentiable
  static double logDet(double[][] a) {
    return LinearAlgebra.logDet(a);
  }
}
