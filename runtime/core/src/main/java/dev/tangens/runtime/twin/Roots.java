package dev.tangens.runtime.twin;

import dev.tangens.runtime.SparseMatrix;
import dev.tangens.runtime.storage.Lu;
import dev.tangens.runtime.storage.SparseLu;

/** The derivative of a root y of g(y, p), which solves J dy = -dg for the Jacobian J of g by y. */
final class Roots {
  /** Up to this order, or from this density, finding a sparse order costs more than it saves. */
  private static final int SMALL = 40;

  private static final double FULL = 0.2;

  private Roots() {}

  static <L> L derivative(Pass<L> pass, String solver, SparseMatrix jacobian, L residual) {
    int n = jacobian.columns();
    if (jacobian.rows() != n) {
      throw new IllegalArgumentException(
          solver + " gives " + n + " numbers, but its residual gives " + jacobian.rows());
    }
    if (n <= SMALL || jacobian.nonZeros() >= FULL * n * n) {
      Lu lu = new Lu(jacobian.toArray());
      checkRegular(lu.isSingular(), solver);
      return dense(pass, lu, residual);
    }
    SparseLu lu =
        new SparseLu(jacobian.columnPointers(), jacobian.rowIndices(), jacobian.valuesByColumn());
    checkRegular(lu.isSingular(), solver);
    return sparse(pass, lu, residual, n);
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

  private static <L> L sparse(Pass<L> pass, SparseLu lu, L residual, int n) {
    L root = pass.zeros(n);
    if (pass instanceof AdjointPass adjoint) {
      adjoint.defer(
          lu.bytes(),
          () ->
              MatrixKernels.add(
                  (double[]) residual, -1, lu.solveTransposed((double[]) root), 0, n));
      return root;
    }
    L rest = pass.zeros(n);
    L scaled = pass.zeros(n);
    for (int k = 0; k < n; k++) {
      pass.add(rest, k, -lu.rowScale(k), residual, lu.rows[k]);
    }
    for (int k = 0; k < n; k++) {
      subtract(pass, rest, lu.lower[k], rest, k);
    }
    for (int k = n - 1; k >= 0; k--) {
      pass.add(scaled, k, 1 / lu.pivots[k], rest, k);
      subtract(pass, rest, lu.upper[k], scaled, k);
      pass.add(root, lu.columns[k], lu.columnScale(k), scaled, k);
    }
    return root;
  }

  /** Subtracts a column times one derivative. */
  private static <L> void subtract(Pass<L> pass, L sum, SparseLu.Column column, L source, int k) {
    for (int entry = 0; entry < column.rows.length; entry++) {
      pass.add(sum, column.rows[entry], -column.values[entry], source, k);
    }
  }
}
