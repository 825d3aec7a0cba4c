package dev.tangens.it.benchmark.programs;

import dev.tangens.annotations.Differentiable;

/** GradBench's lse: the logarithm of a sum of exponentials, shifted so that none overflows. */
public final class Lse {
  private Lse() {}

  @Differentiable
  public static double logSumExp(double[] x) {
    double largest = x[0];
    for (int i = 1; i < x.length; i++) {
      largest = Math.max(largest, x[i]);
    }
    double sum = 0;
    for (double each : x) {
      sum += Math.exp(each - largest);
    }
    return largest + Math.log(sum);
  }
}
