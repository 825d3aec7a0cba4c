package callers;

import static dev.tangens.processor.harness.CompiledGradient.check;
import static dev.tangens.processor.harness.CompiledGradient.checkAllocation;
import static dev.tangens.processor.harness.CompiledGradient.checkFromCheckpoints;
import static dev.tangens.processor.harness.CompiledGradient.forward;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tangens.annotations.Differentiable;
import dev.tangens.processor.harness.At;
import dev.tangens.processor.harness.Check;
import dev.tangens.runtime.Gradients;
import java.util.Random;
import published.Library;

class Loops {
  @At("{1, 2, 3}, 0.5, 4")
  @Differentiable
  static double euler(double[] start, double rate, int steps) {
    double[] y = start.clone();
    double[] slopes = new double[y.length];
    for (int step = 0; step < steps; step++) {
      Library.slopes(0.01 * step, y, rate, slopes);
      for (int i = 0; i < y.length; i++) {
        y[i] += 0.01 * slopes[i] * slopes[0];
      }
    }
    return Library.dot(y, slopes);
  }

  @At("{0.1, 0.2, 0.3}, 3")
  @Differentiable
  static double newArrays(double[] start, int steps) {
    double[] y = start;
    int[] order = {2, 0, 1};
    for (int step = 0; step < steps; step++) {
      y = Library.outer(y, 0.5f, false, 's', 1, order)[step % 3];
      y[0] = Math.cos(y[0]) * y[1] + start[1];
    }
    return y[0] * y[2];
  }

  @Check
  static void stepsRunAgainFromCheckpoints() {
    var f = LoopsTangents.eulerFunction(new double[] {0.1, 0.2, 0.3}, 0.5, 40);
    checkFromCheckpoints(f, forward(f));
    var g = LoopsTangents.newArraysFunction(new double[] {0.1, 0.2, 0.3}, 20);
    checkFromCheckpoints(g, forward(g));
  }

  @At("{1, 2, 0.5}")
  @Differentiable
  static double sum(double[] x) {
    double sum = 0;
    for (int i = 0; i + 1 < x.length; i++) {
      sum += Library.neighbours(x, i) + Library.wave(x[i], x[i + 1]);
    }
    return sum;
  }

  @Check
  static void termsAreReversedOneAtATimeAndOnThreads() {
    var f = LoopsTangents.sumFunction(new Random(1).doubles(500).toArray());
    var prepared = Gradients.prepare(f).tapeLimit(40_000).threads(2);
    check(prepared, f, forward(f));
    assertTrue(prepared.report().endsWith("threads    2"), prepared.report());
  }

  @Differentiable
  static double longCall(double x) {
    return x * Library.iterate(x, 200_000);
  }

  @Check
  static void theJarsOwnLoopStaysWithinTheLimit() {
    var f = LoopsTangents.longCallFunction(0.3);
    check(Gradients.prepare(f).tapeLimit(200_000), f, forward(f));
  }

  @Check
  static void aWarmGradientAllocatesOnlyWhatTheFunctionDoes() {
    double[] x = new Random(1).doubles(20).toArray();
    checkAllocation(LoopsTangents.eulerFunction(x, 0.5, 10), () -> euler(x, 0.5, 10));
    checkAllocation(LoopsTangents.sumFunction(x), () -> sum(x));
  }
}
