package dev.tangens.solvers;

import org.jspecify.annotations.Nullable;

/**
 * An objective for conjugate gradients, which ask for the gradient once after each line search.
 * Their search steps back from a value that is not finite, but it may also stop at the edge of the
 * domain, which they would take for convergence. So a search that met such a value must end where
 * the slope along its line has all but vanished.
 */
final class LineSearchObjective {
  private static final double FLAT = 0.01;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared or printed.
  private record Iterate(double[] point, double[] gradient) {}

  private final Evaluations at;
  private @Nullable Iterate last;
  private double @Nullable [] outside;
  private double outsideValue;

  LineSearchObjective(Evaluations at) {
    this.at = at;
  }

  double value(double[] x) {
    double value = at.trialValue(x)[0];
    if (!Double.isFinite(value)) {
      outside = x.clone();
      outsideValue = value;
    }
    return value;
  }

  double[] gradient(double[] x) {
    Iterate from = last;
    double[] met = outside;
    last = null;
    outside = null;
    double[] gradient = at.finiteGradient(x);
    if (from != null && met != null) {
      double before = 0;
      double after = 0;
      for (int i = 0; i < x.length; i++) {
        before += from.gradient[i] * (met[i] - from.point[i]);
        after += gradient[i] * (met[i] - from.point[i]);
      }
      if (!(Math.abs(after) <= FLAT * Math.abs(before))) {
        throw Evaluations.unusable("value", outsideValue, met);
      }
    }
    last = new Iterate(x.clone(), gradient.clone());
    return gradient;
  }
}
