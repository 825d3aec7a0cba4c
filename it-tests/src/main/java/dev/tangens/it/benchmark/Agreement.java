package dev.tangens.it.benchmark;

import dev.tangens.runtime.Dual;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import org.hipparchus.analysis.differentiation.Derivative1;

/** Checks contenders against the function's value and the directly coded tangent. */
final class Agreement {
  /** Relative to the largest entry of a vector, since contenders order their sums differently. */
  private static final double TOLERANCE = 1e-9;

  private static final double ROUGH_TOLERANCE = 1e-4;

  private final double[] value;
  private final BiConsumer<double[], double[]> tangent;
  private final double tolerance;

  /** {@code tangent} reads a direction and writes the derivative of {@code value} along it. */
  Agreement(double[] value, BiConsumer<double[], double[]> tangent) {
    this(value, tangent, TOLERANCE);
  }

  private Agreement(double[] value, BiConsumer<double[], double[]> tangent, double tolerance) {
    this.value = value.clone();
    this.tangent = tangent;
    this.tolerance = tolerance;
  }

  /** Returns a check that allows for the error of forward differences. */
  Agreement roughly() {
    return new Agreement(value, tangent, ROUGH_TOLERANCE);
  }

  /** Throws unless the value, and the slope along every direction of {@code seed}, are right. */
  void check(String contender, Seed seed, double[] actual, IntFunction<double[]> slopes) {
    compare(contender + "'s value", value, actual, tolerance);
    double[] expected = new double[value.length];
    for (int k = 0; k < seed.directions(); k++) {
      tangent.accept(seed.direction(k), expected);
      compare(contender + "'s direction " + k, expected, slopes.apply(k), tolerance);
    }
  }

  /** The same for a scalar twin's result along one direction. */
  void check(String contender, double[] direction, Dual actual) {
    check(
        contender,
        Seed.of(direction),
        new double[] {actual.value()},
        k -> new double[] {actual.derivative()});
  }

  /** The same for Hipparchus's numbers, whose {@code slope} takes a number and a direction. */
  <T extends Derivative1<T>> void check(
      String contender, Seed seed, T[] actual, ToDoubleBiFunction<T, Integer> slope) {
    check(
        contender,
        seed,
        Arrays.stream(actual).mapToDouble(T::getValue).toArray(),
        k -> Arrays.stream(actual).mapToDouble(x -> slope.applyAsDouble(x, k)).toArray());
  }

  /** Throws unless two vectors agree to rounding. */
  static void compare(String what, double[] expected, double[] actual) {
    compare(what, expected, actual, TOLERANCE);
  }

  private static void compare(String what, double[] expected, double[] actual, double tolerance) {
    double scale = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    for (int i = 0; i < expected.length; i++) {
      if (!(Math.abs(actual[i] - expected[i]) <= tolerance * scale)) {
        throw new IllegalStateException(
            what + " is " + actual[i] + " at element " + i + ", not " + expected[i]);
      }
    }
  }

  /** The same, allowing for the error of forward differences. */
  static void compareRoughly(String what, double[] expected, double[] actual) {
    compare(what, expected, actual, ROUGH_TOLERANCE);
  }
}
