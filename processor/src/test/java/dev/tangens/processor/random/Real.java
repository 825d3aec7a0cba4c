package dev.tangens.processor.random;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The oracle's dual number: a value, its gradient, and a bound on the rounding error that any
 * correct way of accumulating that gradient may make. It remembers the operation that made it,
 * which a {@link Side} repeats for higher derivatives.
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

  // A number that no input reaches has no operands, and a linear combination no function.
  private @Nullable Elementary function;
  private List<Real> operands = List.of();
  private double[] partials = {};
  private boolean active;
  private boolean coarse;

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
    input.active = true;
    return input;
  }

  /** Applies the chain rule to a result whose partials are constant. */
  static Real chain(double value, List<Real> operands, double... partials) {
    return chain(null, value, operands, partials);
  }

  /** Applies the chain rule, given a function's result and its partial for each operand. */
  static Real chain(
      @Nullable Elementary function, double value, List<Real> operands, double... partials) {
    Real result = new Real(value);
    if (operands.stream().anyMatch(operand -> operand.active)) {
      result.function = function;
      result.operands = operands;
      result.partials = partials;
      result.active = true;
      result.coarse = operands.stream().anyMatch(operand -> operand.coarse);
    }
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
    return Elementary.TIMES.of(this, other);
  }

  Real sin() {
    return Elementary.SIN.of(this);
  }

  /** Rounds the value to a float, which leaves the gradient as it is. */
  Real toFloat() {
    return chain((float) value, List.of(this), 1);
  }

  /** Allows for the partial of this operand having only a float's precision. */
  Real withFloatError() {
    Real result = chain(value, List.of(this), 1);
    result.coarse = active;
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

  @Nullable Elementary function() {
    return function;
  }

  List<Real> operands() {
    return operands;
  }

  double partial(int operand) {
    return partials[operand];
  }

  /** Returns the relative error that higher derivatives may have, after many operations. */
  double precision() {
    return coarse ? 10 * FLOAT_ERROR : 100 * DOUBLE_ERROR;
  }

  double[] gradient(int inputs) {
    return Arrays.copyOf(gradient, inputs);
  }

  double[] error(int inputs) {
    return Arrays.copyOf(error, inputs);
  }
}
