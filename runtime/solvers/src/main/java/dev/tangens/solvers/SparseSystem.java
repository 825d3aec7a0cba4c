package dev.tangens.solvers;

import dev.tangens.runtime.SparseMatrix;
import dev.tangens.runtime.SparsityPattern;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/** EJML's sparse LU, on a matrix that is ordered first since EJML does not do that. */
final class SparseSystem implements ShiftedSystem {
  private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
      LinearSolverFactory_DSCC.lu(FillReducing.NONE);
  private final int[] positions;
  private final DMatrixSparseCSC matrix;
  private final int[] places;
  private final int[] diagonal;
  private final DMatrixRMaj right;
  private final DMatrixRMaj solution;

  SparseSystem(SparsityPattern pattern, int[] positions) {
    int n = pattern.rows();
    this.positions = positions;
    int[][] rows = new int[n][];
    for (int i = 0; i < n; i++) {
      rows[positions[i]] =
          IntStream.concat(IntStream.of(i), IntStream.of(pattern.columnsOf(i)))
              .map(j -> positions[j])
              .toArray();
    }
    SparsityPattern ordered = SparsityPattern.of(n, rows);
    this.matrix = Ejml.sparse(SparseMatrix.of(ordered, new double[ordered.nonZeros()]));
    this.places =
        IntStream.range(0, n)
            .flatMap(
                i -> IntStream.of(pattern.columnsOf(i)).map(j -> place(positions[i], positions[j])))
            .toArray();
    this.diagonal = IntStream.range(0, n).map(i -> place(i, i)).toArray();
    this.right = new DMatrixRMaj(n, 1);
    this.solution = new DMatrixRMaj(n, 1);
  }

  private int place(int row, int column) {
    return Arrays.binarySearch(
        matrix.nz_rows, matrix.col_idx[column], matrix.col_idx[column + 1], row);
  }

  @Override
  public boolean factor(double shift, double[] jacobian) {
    Arrays.fill(matrix.nz_values, 0);
    for (int entry = 0; entry < places.length; entry++) {
      matrix.nz_values[places[entry]] = -jacobian[entry];
    }
    for (int place : diagonal) {
      matrix.nz_values[place] += shift;
    }
    return solver.setA(matrix);
  }

  @Override
  public void solve(double[] b) {
    for (int i = 0; i < b.length; i++) {
      right.data[positions[i]] = b[i];
    }
    solver.solve(right, solution);
    Arrays.setAll(b, i -> solution.data[positions[i]]);
  }
}
