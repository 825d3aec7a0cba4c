package dev.tangens.runtime.twin;

import static dev.tangens.runtime.twin.MatrixKernels.add;
import static dev.tangens.runtime.twin.MatrixKernels.combine;
import static dev.tangens.runtime.twin.MatrixKernels.solveTransposed;
import static java.util.Objects.requireNonNull;

import dev.tangens.runtime.storage.Lu;
import dev.tangens.runtime.twin.KeptArrays.Kept;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One call of a matrix function in an adjoint, as a pooled record. It copies the values and notes
 * the rows of the shadows that it needs, since the method may go on to change or move them. The
 * adjoint of the result is dead afterwards, so a transpose works in it.
 *
 * <p>The formulas are in Giles, "Collected matrix derivative results for forward and reverse mode
 * AD", 2008.
 */
final class MatrixAdjoint implements Runnable {
  private static final double[] NO_VECTOR = {};
  private static final double[][] NO_ROWS = {};

  private final AdjointPass pass;
  private final Scratch scratch;
  private Consumer<MatrixAdjoint> transpose = unused -> {};
  private long bytes;

  private @Nullable Kept left;
  private @Nullable Kept right;
  private @Nullable Lu lu;
  private double[] vector = NO_VECTOR;

  // The adjoint of a constant has no rows.
  private double[][] dLeft = NO_ROWS;
  private double[][] dRight = NO_ROWS;
  private double[][] dResult = NO_ROWS;
  private double @Nullable [] dVector;
  private double[] dResultVector = NO_VECTOR;

  private MatrixAdjoint(AdjointPass pass) {
    this.pass = pass;
    this.scratch = pass.bench.scratch;
  }

  /** Returns an empty record, on which to call one function. */
  static MatrixAdjoint in(AdjointPass pass) {
    MatrixAdjoint adjoint = pass.bench.record(MatrixAdjoint.class, MatrixAdjoint::new);
    adjoint.clear();
    return adjoint;
  }

  /** For C = A B, the adjoint of A gains that of C times B', and that of B gains A' times it. */
  void multiply(
      double[][] a, Object @Nullable [] da, double[][] b, Object @Nullable [] db, Object[] dc) {
    left = db == null ? null : keep(a);
    right = da == null ? null : keep(b);
    dLeft = rows(da);
    dRight = rows(db);
    dResult = rows(dc);
    defer(MatrixAdjoint::reverseProduct);
  }

  /** The same for y = A x. */
  void multiply(
      double[][] a, Object @Nullable [] da, double[] x, double @Nullable [] dx, double[] dy) {
    left = dx == null ? null : keep(a);
    vector = da == null ? NO_VECTOR : keep(x);
    dLeft = rows(da);
    dVector = dx;
    dResultVector = dy;
    bytes += 8L * dy.length;
    defer(MatrixAdjoint::reverseVectorProduct);
  }

  private void reverseProduct() {
    if (right != null) {
      addTimesTransposed(right.rows());
    }
    if (left != null) {
      double[][] a = left.rows();
      double[] column = scratch.vector(0, dResult.length);
      for (int k = 0; k < dRight.length; k++) {
        for (int i = 0; i < dResult.length; i++) {
          column[i] = a[i][k];
        }
        combine(dRight[k], dRight[k].length, column, dResult, 0, dResult.length);
      }
    }
  }

  /** Adds the adjoint of the result, times the transpose of a matrix, to that of A. */
  private void addTimesTransposed(double[][] matrix) {
    double[][] factor = scratch.transposed(matrix);
    for (int i = 0; i < dLeft.length; i++) {
      combine(dLeft[i], matrix.length, dResult[i], factor, 0, dResult[i].length);
    }
  }

  private void reverseVectorProduct() {
    for (int i = 0; i < dLeft.length; i++) {
      add(dLeft[i], dResultVector[i], vector, 0, vector.length);
    }
    if (left != null && dVector != null) {
      combine(dVector, dVector.length, dResultVector, left.rows(), 0, dResultVector.length);
    }
  }

  /**
   * For A X = B, the adjoint of B gains the W for which A' W is that of X; that of A loses W X'.
   */
  void solve(
      Lu factors, double[][] x, Object @Nullable [] da, Object @Nullable [] db, Object[] dx) {
    keep(factors);
    right = da == null ? null : keep(x);
    dLeft = pivoted(da);
    dRight = pivoted(db);
    dResult = rows(dx);
    defer(MatrixAdjoint::reverseSolve);
  }

  /** The same for a vector. Returns the solution, and leaves its shadow with the pass. */
  double[] solve(double[][] a, Object @Nullable [] da, double[] b, double @Nullable [] db) {
    left = keep(a);
    bytes += left.isFactorised() ? 0 : bytes(a);
    lu = left.lu();
    double[] x = lu.solve(b);
    vector = da == null ? NO_VECTOR : keep(x);
    dLeft = pivoted(da);
    dVector = db;
    returnZeros(x.length);
    defer(MatrixAdjoint::reverseVectorSolve);
    return x;
  }

  private void reverseSolve() {
    int width = dResult.length == 0 ? 0 : dResult[0].length;
    solveTransposed(requireNonNull(lu), dResult, width, scratch.vector(0, dResult.length));
    for (int i = 0; i < dRight.length; i++) {
      add(dRight[i], 1, dResult[i], 0, width);
    }
    if (right != null) {
      for (double[] row : dResult) {
        MatrixKernels.scale(row, width, -1);
      }
      addTimesTransposed(right.rows());
    }
  }

  private void reverseVectorSolve() {
    Lu factors = requireNonNull(lu);
    double[] w = dResultVector;
    solveTransposed(factors, w);
    for (int i = 0; dVector != null && i < w.length; i++) {
      dVector[factors.rows[i]] += w[i];
    }
    for (int i = 0; i < dLeft.length; i++) {
      add(dLeft[i], -w[i], vector, 0, vector.length);
    }
  }

  /** The adjoint of A gains a multiple of the transposed adjugate. */
  void det(Lu factors, Object @Nullable [] da) {
    keep(factors);
    dLeft = pivoted(da);
    returnZeros(1);
    defer(self -> self.reverseDeterminant(false));
  }

  /** The adjoint of A gains a multiple of the transposed inverse. */
  void logDet(Lu factors, Object @Nullable [] da) {
    keep(factors);
    dLeft = pivoted(da);
    returnZeros(1);
    defer(self -> self.reverseDeterminant(true));
  }

  private void reverseDeterminant(boolean logarithm) {
    Lu factors = requireNonNull(lu);
    int n = dLeft.length;
    double weight = dResultVector[0];
    if (weight == 0 || n == 0) {
      return;
    }
    double scale = logarithm ? 1 : factors.det();
    // The inverse is several times quicker than the adjugate, but may overflow where that does not.
    boolean moderate =
        logarithm
            || (!factors.isScaled()
                && Math.abs(scale) >= Double.MIN_NORMAL
                && Double.isFinite(scale));
    if (moderate && !factors.isSingular(scratch.vector(0, n), scratch.vector(1, n))) {
      double[][] slopes = scratch.zeros(n, n);
      for (int i = 0; i < n; i++) {
        slopes[i][i] = scale;
      }
      solveTransposed(factors, slopes, n, scratch.vector(0, n));
      if (logarithm || MatrixKernels.isFinite(slopes, n)) {
        for (int i = 0; i < n; i++) {
          add(dLeft[i], weight, slopes[i], 0, n);
        }
        return;
      }
    }
    double[][] adjugate = scratch.zeros(n, n);
    factors.adjugate(adjugate, scratch.vector(0, n));
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double cofactor = adjugate[j][factors.rows[i]];
        dLeft[i][j] += Chain.both(logarithm ? cofactor / 0.0 : cofactor, weight);
      }
    }
  }

  /** Only the lower triangle of A gains anything. */
  void cholesky(double[][] l, Object @Nullable [] da, Object[] dl) {
    left = keep(l);
    dLeft = rows(da);
    dResult = rows(dl);
    defer(MatrixAdjoint::reverseCholesky);
  }

  private void reverseCholesky() {
    MatrixKernels.reverseCholesky(requireNonNull(left).rows(), dResult);
    for (int i = 0; i < dLeft.length; i++) {
      add(dLeft[i], 1, dResult[i], 0, i + 1);
    }
  }

  private Kept keep(double[][] matrix) {
    Kept kept = pass.bench.kept.keep(matrix);
    bytes += kept.addedBytes();
    return kept;
  }

  private double[] keep(double[] original) {
    double[] copy = pass.scratch(original.length);
    System.arraycopy(original, 0, copy, 0, copy.length);
    bytes += 8L * copy.length;
    return copy;
  }

  private void keep(Lu factors) {
    lu = factors;
    bytes += bytes(factors.factors);
  }

  static long bytes(double[][] matrix) {
    return matrix.length == 0 ? 0 : matrix.length * (24 + 8L * matrix[0].length);
  }

  /** Returns the rows that a shadow has now. */
  private double[][] rows(Object @Nullable [] shadow) {
    if (shadow == null) {
      return NO_ROWS;
    }
    double[][] rows = pass.rowsLike(shadow);
    System.arraycopy(shadow, 0, rows, 0, rows.length);
    bytes += 8L * rows.length;
    return rows;
  }

  /** The same, in the order of the rows of the factors. */
  private double[][] pivoted(Object @Nullable [] shadow) {
    double[][] rows = rows(shadow);
    for (int i = 0; shadow != null && i < rows.length; i++) {
      rows[i] = (double[]) shadow[requireNonNull(lu).rows[i]];
    }
    return rows;
  }

  private void returnZeros(int length) {
    dResultVector = pass.zeros(length);
    bytes += 8L * length;
    pass.returnShadow(dResultVector);
  }

  private void defer(Consumer<MatrixAdjoint> how) {
    transpose = how;
    pass.defer(Workbench.RECORD_BYTES + bytes + bytes(dResult), this);
  }

  @Override
  public void run() {
    transpose.accept(this);
    clear();
  }

  private void clear() {
    if (right != null) {
      right.release();
    }
    if (left != null) {
      left.release();
    }
    left = null;
    right = null;
    lu = null;
    dLeft = NO_ROWS;
    dRight = NO_ROWS;
    dResult = NO_ROWS;
    dVector = null;
    vector = NO_VECTOR;
    dResultVector = NO_VECTOR;
    bytes = 0;
  }
}
