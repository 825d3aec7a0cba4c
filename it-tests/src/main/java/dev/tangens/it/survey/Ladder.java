package dev.tangens.it.survey;

import dev.tangens.it.survey.Reference.Slope;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Estimates the slopes in one input by sixth-order central differences, over a ladder of steps.
 *
 * <p>An estimate's error is its distance from the next one, plus the gap between the slopes on its
 * two sides, plus the rounding of the value over the step. The least error wins.
 */
record Ladder(Subject subject, Point point, int input) {
  private static final double[] SLOPE = {45.0 / 60, -9.0 / 60, 1.0 / 60};

  /** These cancel the even powers of a smooth function, and leave the jump in slope at a kink. */
  private static final double[] KINK = {15.0 / 6, -6.0 / 6, 1.0 / 6};

  private static final int STEPS = 8;
  private static final int PROBES = 6;

  private record Estimate(double slope, double kink) {}

  /** Takes the outputs at the point itself. */
  List<Slope> slopes(double[] value) {
    double x = point.inputs()[input];
    double size = x == 0 ? 1 : Math.abs(x);
    Slope[] best = new Slope[value.length];
    Arrays.fill(best, new Slope(Double.NaN, Double.POSITIVE_INFINITY, 0));
    // Powers of two keep the shifted inputs exact.
    double step = Math.scalb(1.0, Math.getExponent(size) - 5);
    double[] grain = grain(step, value);
    Estimate[] coarse = rung(step, value);
    for (int k = 1; k < STEPS; k++) {
      step /= 4;
      Estimate[] fine = rung(step, value);
      for (int i = 0; i < value.length; i++) {
        double slope = fine[i].slope();
        boolean still = Double.isInfinite(grain[i]);
        double rounding = Math.max(Math.ulp(value[i]), still ? 0 : grain[i]);
        double error =
            Math.abs(slope - coarse[i].slope()) + Math.abs(fine[i].kink()) + rounding / step;
        if (error < best[i].error()) {
          // An output that stands still may be 1 less a probability that rounds to 1.
          double floor = 1e-3 * Math.abs(value[i]) + (still ? 1e-8 : 1e-12);
          best[i] = new Slope(slope, error, Math.abs(slope) + floor / size);
        }
      }
      coarse = fine;
    }
    return List.of(best);
  }

  private Estimate[] rung(double step, double[] value) {
    double[] slopes = new double[value.length];
    double[] kinks = new double[value.length];
    for (int k = 1; k <= SLOPE.length; k++) {
      double[] above = shifted(k * step, value.length);
      double[] below = shifted(-k * step, value.length);
      for (int i = 0; i < value.length; i++) {
        slopes[i] += SLOPE[k - 1] * (above[i] - below[i]) / step;
        kinks[i] += KINK[k - 1] * ((above[i] - value[i]) + (below[i] - value[i])) / step;
      }
    }
    return IntStream.range(0, value.length)
        .mapToObj(i -> new Estimate(slopes[i], kinks[i]))
        .toArray(Estimate[]::new);
  }

  /**
   * Returns the lowest bit in which each output changes nearby, or infinity if it does not. Where a
   * small number comes from cancellation, that is far above its ulp.
   */
  private double[] grain(double step, double[] value) {
    List<double[]> probes =
        IntStream.rangeClosed(1, PROBES)
            .mapToObj(k -> shifted(step * Math.sin(k), value.length))
            .toList();
    return IntStream.range(0, value.length)
        .mapToDouble(
            i ->
                probes.stream()
                    .mapToDouble(probe -> probe[i] - value[i])
                    .filter(change -> change != 0 && Double.isFinite(change))
                    .map(Ladder::lowestBit)
                    .reduce(Double.POSITIVE_INFINITY, Math::min))
        .toArray();
  }

  private static double lowestBit(double x) {
    double ulp = Math.ulp(x);
    return ulp * (double) Long.lowestOneBit((long) (x / ulp));
  }

  /** Returns the outputs with the input moved, or NaNs outside the method's domain. */
  private double[] shifted(double shift, int outputs) {
    double[] unknown = new double[outputs];
    Arrays.fill(unknown, Double.NaN);
    try {
      double[] moved = subject.value(point.with(input, point.inputs()[input] + shift));
      return moved.length == outputs ? moved : unknown;
    } catch (ReflectiveOperationException outsideDomain) {
      return unknown;
    }
  }
}
