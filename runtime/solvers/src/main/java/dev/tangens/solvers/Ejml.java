package dev.tangens.solvers;

import dev.tangens.runtime.SparseMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;

/** Jacobians and Hessians as EJML's matrices. */
public final class Ejml {
  private Ejml() {}

  /**
   * {@return a sparse copy}
   *
   * @param matrix a Jacobian or a Hessian
   */
  public static DMatrixSparseCSC sparse(SparseMatrix matrix) {
    DMatrixSparseCSC copy = new DMatrixSparseCSC(matrix.rows(), matrix.columns());
    copy.col_idx = matrix.columnPointers();
    copy.nz_rows = matrix.rowIndices();
    copy.nz_values = matrix.valuesByColumn();
    copy.nz_length = matrix.nonZeros();
    copy.indicesSorted = true;
    return copy;
  }

  /**
   * {@return a dense copy}
   *
   * @param matrix a Jacobian or a Hessian
   */
  public static DMatrixRMaj dense(SparseMatrix matrix) {
    return new DMatrixRMaj(matrix.toArray());
  }
}
