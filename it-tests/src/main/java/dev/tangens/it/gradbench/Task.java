package dev.tangens.it.gradbench;

import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.Gradients;
import dev.tangens.runtime.PreparedGradient;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A function of an eval, with its input read.
 *
 * @param work what is timed
 * @param layout puts its result in the shape of the eval's output, which is not timed
 */
record Task<T>(Supplier<T> work, Function<T, Object> layout) {
  record Timing(String name, long nanoseconds) {}

  record Runs(Object output, List<Timing> timings) {}

  static <T> Task<T> of(Supplier<T> work) {
    return new Task<>(work, result -> result);
  }

  static Task<double[]> gradient(DifferentiableFunction function) {
    PreparedGradient prepared = Gradients.prepare(function);
    double[] x = function.point();
    double[] gradient = new double[x.length];
    return of(
        () -> {
          prepared.valueAndGradient(x, gradient);
          return gradient;
        });
  }

  Task<T> laidOut(Function<T, Object> layout) {
    return new Task<>(work, layout);
  }

  /** Runs until both minimums are met. Every run is reported, those before the JIT's work too. */
  Runs repeat(int minRuns, double minSeconds) {
    List<Timing> timings = new ArrayList<>();
    long total = 0;
    T result;
    do {
      long start = System.nanoTime();
      result = work.get();
      long elapsed = System.nanoTime() - start;
      timings.add(new Timing("evaluate", elapsed));
      total += elapsed;
    } while (timings.size() < minRuns || total / 1e9 < minSeconds);
    return new Runs(layout.apply(result), timings);
  }
}
