package dev.tangens.it.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What a twin should give at a point: the method's value, and its slopes by sixth-order central
 * differences.
 *
 * <p>Each slope is estimated over a ladder of steps. An estimate's error is its distance from the
 * next one plus the rounding of the value over the step, and the least error wins. A point is valid
 * only if every slope has settled well within the tolerance that twins are held to.
 *
 * @param columns the slopes of the outputs, for each input
 */
record Reference(Point point, List<Double> value, List<List<Slope>> columns) {
  private static final double SETTLED = 1e-7;
  private static final double TOLERANCE = 2e-6;
  private static final double[] WEIGHTS = {45.0 / 60, -9.0 / 60, 1.0 / 60};
  private static final int STEPS = 8;
  private static final int REPEATS = 50;

  /** {@code scale} is the slope's size, with a floor at what differences can resolve. */
  record Slope(double estimate, double error, double scale) {
    boolean admits(double derivative) {
      return Math.abs(derivative - estimate) <= TOLERANCE * scale;
    }
  }

  /** Returns nothing where the method is not finite, repeatable and smooth. */
  static Optional<Reference> at(Subject subject, Point point) throws ReflectiveOperationException {
    double[] value = subject.value(point);
    if (value.length == 0 || !Arrays.stream(value).allMatch(Double::isFinite)) {
      return Optional.empty();
    }
    // A Monte Carlo estimate can repeat a few times by chance.
    for (int i = 0; i < REPEATS; i++) {
      if (!Arrays.equals(value, subject.value(point))) {
        return Optional.empty();
      }
    }
    List<List<Slope>> columns = new ArrayList<>();
    for (int input = 0; input < point.inputs().length; input++) {
      List<Slope> column = column(subject, point, input, value);
      if (!column.stream().allMatch(slope -> slope.error() <= SETTLED * slope.scale())) {
        return Optional.empty();
      }
      columns.add(column);
    }
    return Optional.of(new Reference(point, Arrays.stream(value).boxed().toList(), columns));
  }

  /** Tells whether every slope is zero, as it is outside a distribution's support. */
  boolean isFlat() {
    return columns.stream().flatMap(List::stream).allMatch(slope -> slope.estimate() == 0);
  }

  private static List<Slope> column(Subject subject, Point point, int input, double[] value) {
    double size = Math.abs(point.inputs()[input]);
    Slope[] best = new Slope[value.length];
    Arrays.fill(best, new Slope(Double.NaN, Double.POSITIVE_INFINITY, 0));
    // Powers of two keep the shifted inputs exact.
    double step = Math.scalb(1.0, Math.getExponent(size) - 5);
    double[] coarse = differences(subject, point, input, step, value.length);
    for (int k = 1; k < STEPS; k++) {
      step /= 4;
      double[] fine = differences(subject, point, input, step, value.length);
      for (int i = 0; i < value.length; i++) {
        double error = Math.abs(fine[i] - coarse[i]) + Math.ulp(value[i]) / step;
        if (error < best[i].error()) {
          double scale = Math.abs(fine[i]) + (1e-3 * Math.abs(value[i]) + 1e-12) / size;
          best[i] = new Slope(fine[i], error, scale);
        }
      }
      coarse = fine;
    }
    return List.of(best);
  }

  private static double[] differences(
      Subject subject, Point point, int input, double step, int outputs) {
    double x = point.inputs()[input];
    double[] slopes = new double[outputs];
    try {
      for (int k = 1; k <= WEIGHTS.length; k++) {
        double[] above = subject.value(point.with(input, x + k * step));
        double[] below = subject.value(point.with(input, x - k * step));
        boolean sameShape = above.length == outputs && below.length == outputs;
        for (int i = 0; i < outputs; i++) {
          slopes[i] += sameShape ? WEIGHTS[k - 1] * (above[i] - below[i]) / step : Double.NaN;
        }
      }
    } catch (ReflectiveOperationException outsideDomain) {
      Arrays.fill(slopes, Double.NaN);
    }
    return slopes;
  }
}
