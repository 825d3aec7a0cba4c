package dev.tangens.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A function's slopes by one input, from central differences at halving steps. The size of an input
 * says little about the step that suits it, so the steps run from well above the input, if it is
 * small, down to its last bits.
 */
final class DifferenceLadder {
  /** An estimate is trusted to so many times its uncertainty. */
  private static final int MARGIN = 4;

  /** The consecutive steps that make one estimate and its uncertainty. */
  private static final int SPAN = 4;

  /** A function that is constant over this step is so by design, and not by rounding. */
  private static final double WIDE = 0x1p-12;

  /**
   * A slope to sixth order.
   *
   * @param variation the mean size of the one-sided slopes, which is 0 if the value did not move
   */
  record Estimate(double slope, double uncertainty, double variation, double step) {
    /** Returns by how much a derivative differs, beyond the uncertainty. */
    double gap(double derivative) {
      return Math.max(0, Math.abs(slope - derivative) - MARGIN * uncertainty);
    }

    private boolean isSettled(double fraction) {
      return uncertainty < fraction * variation;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // It is never compared or printed.
  private record Rung(double step, double[] above, double[] below) {}

  private final DifferentiableFunction function;
  private final int column;
  private final double[] centre;
  private final List<Rung> rungs = new ArrayList<>();

  /** Evaluates the function, and throws if it is not repeatable. */
  DifferenceLadder(DifferentiableFunction function, int column) {
    this.function = function;
    this.column = column;
    this.centre = function.value(function.point());
    checkRepeats(centre, function.value(function.point()));
    double x = function.point()[column];
    double smallest = x == 0 ? 0x1p-80 : Math.max(2 * Math.ulp(x), Double.MIN_NORMAL);
    for (double step = Math.scalb(1.0, Math.max(0, Math.getExponent(x)) - 5);
        step >= smallest;
        step /= 2) {
      Rung rung = new Rung(step, valueAt(x + step), valueAt(x - step));
      // Noise that is multiplied by the input does not show at a centre of 0.
      if (rungs.size() % 2 == 0) {
        checkRepeats(rung.above, valueAt(x + step));
      }
      rungs.add(rung);
    }
  }

  private double[] valueAt(double x) {
    double[] point = function.point();
    point[column] = x;
    try {
      double[] value = function.value(point);
      return value.length == centre.length ? value : undefined();
    } catch (RuntimeException outsideTheDomain) {
      return undefined();
    }
  }

  private double[] undefined() {
    double[] value = new double[centre.length];
    Arrays.fill(value, Double.NaN);
    return value;
  }

  private void checkRepeats(double[] first, double[] second) {
    if (!Arrays.equals(first, second)) {
      throw new IllegalStateException(
          function.name()
              + " is not repeatable: two passes at one point gave different values, so differences"
              + " cannot check it; draw random numbers beforehand, or seed them inside the method");
    }
  }

  /**
   * Returns the steadiest estimate for an output. A function may have one slope at fine steps and
   * another at coarse ones, as {@code x + sin(x)} has; then this is the one nearer the derivative.
   */
  Estimate estimate(int output, double derivative) {
    List<Estimate> all = estimates(output);
    Estimate best =
        steadiest(all.stream().filter(each -> each.isSettled(1e-2)))
            .or(() -> steadiest(all.stream().filter(each -> each.variation == 0)))
            .or(() -> steadiest(all.stream()).map(each -> unsettled(each, output)))
            .orElse(new Estimate(Double.NaN, 0, 0, 0));
    return steadiest(
            all.stream()
                .filter(each -> each.isSettled(1e-4) || (each.variation == 0 && each.step >= WIDE))
                .filter(each -> each.gap(best.slope) > MARGIN * best.uncertainty))
        .filter(other -> Math.abs(other.slope - derivative) < Math.abs(best.slope - derivative))
        .orElse(best);
  }

  /** Differences that never settle, as at a kink, must not excuse any derivative whatever. */
  private Estimate unsettled(Estimate estimate, int output) {
    return new Estimate(
        estimate.slope,
        Math.ulp(centre[output]) / estimate.step,
        estimate.variation,
        estimate.step);
  }

  private static Optional<Estimate> steadiest(Stream<Estimate> estimates) {
    return estimates.min(Comparator.comparingDouble(Estimate::uncertainty));
  }

  private List<Estimate> estimates(int output) {
    List<Estimate> estimates = new ArrayList<>();
    double[] odd = new double[SPAN];
    double[] even = new double[SPAN];
    // What disturbs the values at a fine step does so at the coarser ones too.
    double noise = Math.ulp(centre[output]);
    for (int first = rungs.size() - SPAN; first >= 0; first--) {
      double variation = 0;
      for (int k = 0; k < SPAN; k++) {
        Rung rung = rungs.get(first + k);
        double forward = (rung.above[output] - centre[output]) / rung.step;
        double backward = (centre[output] - rung.below[output]) / rung.step;
        odd[k] = (rung.above[output] - rung.below[output]) / (2 * rung.step);
        even[k] = (forward - backward) / 2;
        variation = Math.max(variation, (Math.abs(forward) + Math.abs(backward)) / 2);
      }
      double slope = (odd[1] - 20 * odd[2] + 64 * odd[3]) / 45;
      double coarser = (odd[0] - 20 * odd[1] + 64 * odd[2]) / 45;
      // This is of fifth order in the step if the values at the steps lead smoothly to the centre.
      double bend = (even[1] - 10 * even[2] + 16 * even[3]) / 16;
      double step = rungs.get(first + SPAN - 1).step;
      double disturbance = (Math.abs(slope - coarser) + Math.abs(bend)) * step;
      if (Double.isFinite(disturbance)) {
        noise = Math.max(noise, disturbance);
        estimates.add(new Estimate(slope, noise / step, variation, step));
      }
    }
    return estimates;
  }
}
