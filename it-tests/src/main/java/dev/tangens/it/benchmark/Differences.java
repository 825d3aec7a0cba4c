package dev.tangens.it.benchmark;

import dev.tangens.it.benchmark.programs.Program;
import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.PreparedGradient;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Checks a gradient against central differences of fourth order, along seeded directions. */
final class Differences {
  private static final int DIRECTIONS = 3;

  /** Relative to the norm of a slope's terms. The put's kinks and rounding allow little better. */
  private static final double TOLERANCE = 1e-6;

  /** A long step may cross a kink and a short one suffers from rounding, so any one may agree. */
  private static final double[] STEPS = {1e-3, 1e-4, 1e-5, 1e-6, 1e-7};

  private Differences() {}

  /** Throws unless {@code prepared} gives the program's value and its gradient. */
  static void check(Program program, PreparedGradient prepared) {
    double[] x = program.function().point();
    double[] gradient = new double[x.length];
    // The first call grows the storage, and may take another path than the calls that are timed.
    for (int call = 0; call < 2; call++) {
      check(program, prepared.valueAndGradient(x, gradient), gradient);
    }
  }

  static void check(Program program, double value, double[] gradient) {
    DifferentiableFunction function = program.function();
    double expected = program.method().getAsDouble();
    if (!(Math.abs(value - expected) <= 1e-12 * Math.abs(expected))) {
      throw new IllegalStateException(
          "the value of " + function + " is " + value + ", not " + expected);
    }
    var random = new Random(1);
    for (int k = 0; k < DIRECTIONS; k++) {
      double[] direction = function.point();
      // In proportion to each input, so that a spot price and a rate count alike.
      Arrays.setAll(direction, i -> (0.1 + Math.abs(direction[i])) * random.nextDouble(-1, 1));
      checkAlong(function, direction, gradient);
    }
  }

  private static void checkAlong(
      DifferentiableFunction function, double[] direction, double[] gradient) {
    double[] terms =
        IntStream.range(0, gradient.length).mapToDouble(i -> gradient[i] * direction[i]).toArray();
    double slope = DoubleStream.of(terms).sum();
    double allowed = TOLERANCE * Math.sqrt(DoubleStream.of(terms).map(t -> t * t).sum());
    double[] estimates = new double[STEPS.length];
    for (int i = 0; i < STEPS.length; i++) {
      double h = STEPS[i];
      estimates[i] =
          (8 * rise(function, direction, h) - rise(function, direction, 2 * h)) / (12 * h);
      if (Double.isFinite(allowed) && Math.abs(estimates[i] - slope) <= allowed) {
        return;
      }
    }
    throw new IllegalStateException(
        "a slope of %s is %s, and differences give %s"
            .formatted(function, slope, Arrays.toString(estimates)));
  }

  private static double rise(DifferentiableFunction function, double[] direction, double step) {
    return valueAt(function, direction, step) - valueAt(function, direction, -step);
  }

  private static double valueAt(DifferentiableFunction function, double[] direction, double step) {
    double[] x = function.point();
    Arrays.setAll(x, i -> x[i] + step * direction[i]);
    return function.value(x)[0];
  }
}
