package dev.tangens.runtime.twin;

import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.Hessians;
import dev.tangens.runtime.Jacobians;
import dev.tangens.runtime.PreparedHessian;
import dev.tangens.runtime.SparseMatrix;
import java.util.Arrays;

/** The first and second derivatives of a jar's function at its first point, an output at a time. */
final class JarDerivatives {
  private final double[] point;
  private final SparseMatrix jacobian;
  private final PreparedHessian hessian;

  /** The entries of the last Hessian. */
  double[] curvatures = {};

  JarDerivatives(DifferentiableFunction function) {
    this.point = function.point();
    this.jacobian = Jacobians.of(function);
    this.hessian = Hessians.prepare(function);
  }

  double[] slopes(int output) {
    double[] slopes = new double[point.length];
    Arrays.setAll(slopes, input -> jacobian.get(output, input));
    return slopes;
  }

  /** Finds an output's Hessian, and returns the row and the column of each entry. */
  int[] curved(int output) {
    double[] weights = new double[jacobian.rows()];
    weights[output] = 1;
    SparseMatrix matrix = hessian.ofWeightedSum(point, weights);
    curvatures = matrix.valuesByRow();
    int[] starts = matrix.rowPointers();
    int[] columns = matrix.columnIndices();
    int[] places = new int[2 * columns.length];
    for (int row = 0; row < point.length; row++) {
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        places[2 * entry] = row;
        places[2 * entry + 1] = columns[entry];
      }
    }
    return places;
  }
}
