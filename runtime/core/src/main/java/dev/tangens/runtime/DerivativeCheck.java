package dev.tangens.runtime;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Compares a function's Jacobian with high-order differences, for users' own tests of supplied
 * derivatives. Differences mean nothing at a jump or a kink, so choose a smooth point.
 */
public final class DerivativeCheck {
  private final int output;
  private final String input;
  private final double derivative;
  private final double differences;
  private final double error;

  private DerivativeCheck(
      int output, String input, double derivative, double differences, double error) {
    this.output = output;
    this.input = input;
    this.derivative = derivative;
    this.differences = differences;
    this.error = error;
  }

  /**
   * {@return the worst entry at the function's first point}
   *
   * @param function the function
   * @throws IllegalStateException if the function is not repeatable
   */
  public static DerivativeCheck of(DifferentiableFunction function) {
    double[][] jacobian = Jacobians.of(function).toArray();
    double[] scales =
        Stream.of(jacobian)
            .mapToDouble(row -> Arrays.stream(row).map(Math::abs).max().orElse(0))
            .toArray();
    DerivativeCheck worst = new DerivativeCheck(0, "", 0, 0, 0);
    int column = 0;
    for (DifferentiableFunction.Parameter parameter : function.parameters()) {
      for (int element = 0; element < parameter.size(); element++, column++) {
        DifferenceLadder ladder = new DifferenceLadder(function, column);
        for (int i = 0; i < jacobian.length; i++) {
          DifferenceLadder.Estimate estimate = ladder.estimate(i, jacobian[i][column]);
          double gap = estimate.gap(jacobian[i][column]);
          double error = gap == 0 ? 0 : gap / Math.max(scales[i], Math.abs(estimate.slope()));
          if (Double.compare(error, worst.error) > 0 || worst.input.isEmpty()) {
            String name = parameter.name() + (parameter.size() == 1 ? "" : "[" + element + "]");
            worst = new DerivativeCheck(i, name, jacobian[i][column], estimate.slope(), error);
          }
        }
      }
    }
    return worst;
  }

  /** {@return the row of the worst entry} */
  public int output() {
    return output;
  }

  /** {@return its column, by the parameter's name, such as {@code x[2]}} */
  public String input() {
    return input;
  }

  /** {@return what the twin gives there} */
  public double derivative() {
    return derivative;
  }

  /** {@return what differences give there} */
  public double differences() {
    return differences;
  }

  /**
   * {@return the gap beyond the differences' own uncertainty, relative to the row's largest entry}
   */
  public double error() {
    return error;
  }

  /**
   * Throws an {@link AssertionError} that names the worst entry, unless its error is small.
   *
   * @param tolerance the largest relative error to accept
   */
  public void assertWithin(double tolerance) {
    if (!(error <= tolerance)) {
      throw new AssertionError(toString());
    }
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "output %d by %s is %.6g, and differences give %.6g",
        output,
        input,
        derivative,
        differences);
  }
}
