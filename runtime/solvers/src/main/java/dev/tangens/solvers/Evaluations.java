package dev.tangens.solvers;

import dev.tangens.runtime.PreparedJacobian;
import dev.tangens.runtime.SparseMatrix;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A function's value and Jacobian, for a solver. Nothing is remembered by point, because the data
 * that the function reads may change between any two calls.
 */
final class Evaluations {
  private static final int SHOWN = 8;

  final PreparedJacobian prepared;
  final int inputs;
  final int outputs;
  private @Nullable SparseMatrix jacobian;

  Evaluations(PreparedJacobian prepared) {
    this.prepared = prepared;
    this.inputs = prepared.pattern().columns();
    this.outputs = prepared.pattern().rows();
  }

  /** Returns this, after checking that the function can be minimised. */
  Evaluations scalar() {
    if (outputs != 1) {
      throw new IllegalArgumentException(
          "an objective has one output, but this function has " + outputs);
    }
    return this;
  }

  /** Returns the Jacobian, finite or not, which is valid until the next is asked for. */
  SparseMatrix jacobian(double[] x) {
    if (jacobian == null) {
      jacobian = prepared.at(x);
    } else {
      prepared.at(x, jacobian);
    }
    return jacobian;
  }

  /** Returns the value, finite or not, for a solver that steps back from one that is not. */
  double[] trialValue(double[] x) {
    return prepared.valueAt(checked(x));
  }

  /** Returns the value, or throws if it is not finite. */
  double[] finiteValue(double[] x) {
    return finite("value", trialValue(x), x);
  }

  /** Returns the Jacobian, or throws if it or the value is not finite. */
  SparseMatrix finiteJacobian(double[] x) {
    SparseMatrix matrix = jacobian(checked(x));
    finite("value", prepared.value(), x);
    finite("derivative", matrix.valuesByRow(), x);
    return matrix;
  }

  double[] finiteGradient(double[] x) {
    return finiteJacobian(x).toArray()[0];
  }

  /** Returns a point, or throws if the solver has lost its way. */
  static double[] checked(double[] x) {
    if (!isFinite(x)) {
      throw new ArithmeticException(
          "the solver asks for the point "
              + show(x)
              + ", as it does after a value or a derivative that is NaN or infinite");
    }
    return x;
  }

  static boolean isFinite(double[] numbers) {
    for (double number : numbers) {
      if (!Double.isFinite(number)) {
        return false;
      }
    }
    return true;
  }

  /** Returns numbers that were computed at a point, or throws if one is not finite. */
  static double[] finite(String what, double[] numbers, double[] x) {
    for (double number : numbers) {
      if (!Double.isFinite(number)) {
        throw unusable(what, number, x);
      }
    }
    return numbers;
  }

  static ArithmeticException unusable(String what, double number, double[] x) {
    return new ArithmeticException(
        "the function's "
            + what
            + " is "
            + number
            + " at "
            + show(x)
            + ", and the solver cannot go on from that; start nearer the answer, or choose"
            + " variables for which the function is defined everywhere, such as the logarithm of a"
            + " positive one");
  }

  private static String show(double[] x) {
    return Arrays.stream(x)
        .limit(SHOWN)
        .mapToObj(Double::toString)
        .collect(Collectors.joining(", ", "[", x.length > SHOWN ? ", ...]" : "]"));
  }
}
