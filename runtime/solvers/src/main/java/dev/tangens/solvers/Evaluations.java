package dev.tangens.solvers;

import dev.tangens.runtime.PreparedJacobian;
import dev.tangens.runtime.SparseMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A function's value and Jacobian, computed once for each point however often a solver asks. */
final class Evaluations {
  final PreparedJacobian prepared;
  final int inputs;
  final int outputs;
  private double @Nullable [] point;
  private @Nullable SparseMatrix jacobian;
  private double[] value = {};

  Evaluations(PreparedJacobian prepared) {
    this.prepared = prepared;
    this.inputs = prepared.pattern().columns();
    this.outputs = prepared.pattern().rows();
  }

  /** Returns the value, which the caller must not change. */
  double[] value(double[] x) {
    jacobian(x);
    return value;
  }

  /** Returns the Jacobian, which is valid until another point is asked for. */
  SparseMatrix jacobian(double[] x) {
    if (jacobian == null || !Arrays.equals(x, point)) {
      point = null;
      if (jacobian == null) {
        jacobian = prepared.at(x);
      } else {
        prepared.at(x, jacobian);
      }
      value = prepared.value();
      point = x.clone();
    }
    return jacobian;
  }

  /** Returns this, after checking that the function can be minimised. */
  Evaluations scalar() {
    if (outputs != 1) {
      throw new IllegalArgumentException(
          "an objective has one output, but this function has " + outputs);
    }
    return this;
  }

  double[] gradient(double[] x) {
    return jacobian(x).toArray()[0];
  }
}
