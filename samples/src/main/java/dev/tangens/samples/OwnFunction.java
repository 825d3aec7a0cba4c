package dev.tangens.samples;

import dev.tangens.annotations.DerivativeOf;
import dev.tangens.annotations.Differentiable;

/** A new elementary function: Lambert's W, with its derivative supplied in closed form. */
public final class OwnFunction {
  private OwnFunction() {}

  /** Returns the w for which w exp(w) is x, for x of at least 0. */
  static double lambert(double x) {
    double w = Math.log1p(x);
    for (int i = 0; i < 12; i++) {
      w -= (w - x * Math.exp(-w)) / (1 + w);
    }
    return w;
  }

  @DerivativeOf(method = "lambert")
  static double lambertSlope(double x) {
    double w = lambert(x);
    return Math.exp(-w) / (1 + w);
  }

  /** Returns the current through a diode and a resistor in series, in reduced units. */
  @Differentiable
  public static double current(double voltage) {
    return lambert(Math.exp(voltage));
  }
}
