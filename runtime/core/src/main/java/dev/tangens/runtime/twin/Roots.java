package dev.tangens.runtime.twin;

import dev.tangens.runtime.SparseMatrix;
import dev.tangens.runtime.storage.Lu;

/** The derivative of a root y of g(y, p), which solves J dy = -dg for the Jacobian J of g by y. */
final class Roots {
  private Roots() {}

  static <L> L derivative(Pass<L> pass, String solver, SparseMatrix jacobian, L residual) {
    int n = jacobian.columns();
    if (jacobian.rows() != n) {
      throw new IllegalArgumentException(
          solver + " gives " + n + " numbers, but its residual gives " + jacobian.rows());
    }
    Lu lu = new Lu(jacobian.toArray());
    checkRegular(lu.isSingular(), solver);
    return dense(pass, lu, residual);
  }

  private static void checkRegular(boolean singular, String solver) {
    if (singular) {
      throw new ArithmeticException(
          "the result of "
              + solver
              + " has no derivative here: its residual's Jacobian is singular");
    }
  }

  private static <L> L dense(Pass<L> pass, Lu lu, L residual) {
    if (!(pass instanceof AdjointPass adjoint)) {
      return MatrixRules.substitute(pass, lu, residual, -1);
    }
    L root = pass.zeros(lu.rows.length);
    adjoint.defer(
        MatrixAdjoint.bytes(lu.factors),
        () -> {
          double[] w = (double[]) root;
          MatrixKernels.solveTransposed(lu, w);
          for (int i = 0; i < w.length; i++) {
            ((double[]) residual)[lu.rows[i]] -= w[i];
          }
        });
    return root;
  }
}
