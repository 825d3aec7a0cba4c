package dev.tangens.processor.random;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The oracle's dual number: a value, its gradient, and a bound on the rounding error that any
 * correct way of accumulating that gradient may make.
 */
final class Real {
  /** The most independent variables that a program may have. */
  static final int INPUTS = 16;

  static final Real ZERO = constant(0);

  private static final double LARGEST = 1e6;
  private static final double DOUBLE_ERROR = 1e-13;

  /** A partial may be computed from a result that was rounded to a float. */
  private static final double FLOAT_ERROR = 1e-6;

  private final double value;
  private final double[] gradient = new double[INPUTS];
  private final double[] error = new double[INPUTS];

  private Real(double value) {
    Unsuitable.unless(Math.abs(value) < LARGEST && (value == 0 || Math.abs(value) > 1e-30));
    this.value = value;
  }

  static Real constant(double value) {
    return new Real(value);
  }

  static Real input(double value, int index) {
    Real input = new Real(value);
    input.gradient[index] = 1;
    return input;
  }

  /** Applies the chain rule, given a result and its partial for each operand. */
  static Real chain(double value, List<Real> operands, double... partials) {
    Real result = new Real(value);
    for (int k = 0; k < partials.length; k++) {
      Unsuitable.unless(Math.abs(partials[k]) < LARGEST);
      Real operand = operands.get(k);
      for (int i = 0; i < INPUTS; i++) {
        double term = partials[k] * operand.gradient[i];
        result.gradient[i] += term;
        result.error[i] += Math.abs(partials[k]) * operand.error[i] + DOUBLE_ERROR * Math.abs(term);
      }
    }
    return result;
  }

  Real times(Real other) {
    return chain(value * other.value, List.of(this, other), other.value, value);
  }

  Real sin() {
    return chain(Math.sin(value), List.of(this), Math.cos(value));
  }

  /** Rounds the value to a float, which leaves the gradient as it is. */
  Real toFloat() {
    return chain((float) value, List.of(this), 1);
  }

  /** Allows for the partial of this operand having only a float's precision. */
  Real withFloatError() {
    Real result = chain(value, List.of(this), 1);
    for (int i = 0; i < INPUTS; i++) {
      result.error[i] += FLOAT_ERROR * Math.abs(gradient[i]);
    }
    return result;
  }

  /** Returns the numbers in one of the oracle's values, which is a number or an array. */
  static Stream<Real> within(Object value) {
    return value instanceof Object[] array
        ? Stream.of(array).flatMap(Real::within)
        : Stream.of((Real) value);
  }

  boolean hasSlope() {
    return Arrays.stream(gradient).anyMatch(slope -> slope != 0);
  }

  double value() {
    return value;
  }

  double[] gradient(int inputs) {
    return Arrays.copyOf(gradient, inputs);
  }

  double[] error(int inputs) {
    return Arrays.copyOf(error, inputs);
  }
}
