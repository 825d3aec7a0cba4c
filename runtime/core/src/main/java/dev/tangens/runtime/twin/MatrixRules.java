package dev.tangens.runtime.twin;

import dev.tangens.runtime.LinearAlgebra;
import dev.tangens.runtime.SparseMatrix;
import dev.tangens.runtime.storage.Lu;
import dev.tangens.runtime.storage.Shapes;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The twins of {@link LinearAlgebra} in every mode. Each takes the shadows of its arguments, null
 * for a constant, and leaves that of its result with the pass; a number's is a leaf of one element.
 */
public final class MatrixRules {
  private MatrixRules() {}

  /** The twin of {@link LinearAlgebra#multiply(double[][], double[])}. */
  public static <L> double[] multiply(
      Pass<L> pass, double[][] a, L @Nullable [] da, double[] x, @Nullable L dx) {
    double[] y = LinearAlgebra.multiply(a, x);
    L dy = pass.zeros(y.length);
    pass.returnShadow(dy);
    if (pass instanceof AdjointPass adjoint) {
      MatrixAdjoint.in(adjoint).multiply(a, da, x, (double[]) dx, (double[]) dy);
      return y;
    }
    for (int i = 0; i < y.length; i++) {
      for (int k = 0; k < x.length; k++) {
        pass.addScaled(dy, i, x[k], row(da, i), k);
        pass.addScaled(dy, i, a[i][k], dx, k);
      }
    }
    return y;
  }

  /** The twin of {@link LinearAlgebra#multiply(double[][], double[][])}. */
  public static <L> double[][] multiply(
      Pass<L> pass, double[][] a, L @Nullable [] da, double[][] b, L @Nullable [] db) {
    double[][] c = LinearAlgebra.multiply(a, b);
    L[] dc = pass.zerosLike(c);
    pass.returnShadow(dc);
    if (pass instanceof AdjointPass adjoint) {
      MatrixAdjoint.in(adjoint).multiply(a, da, b, db, dc);
      return c;
    }
    for (int i = 0; i < c.length; i++) {
      for (int j = 0; j < c[i].length; j++) {
        for (int k = 0; k < b.length; k++) {
          pass.addScaled(dc[i], j, b[k][j], row(da, i), k);
          pass.addScaled(dc[i], j, a[i][k], row(db, k), j);
        }
      }
    }
    return c;
  }

  /** The twin of {@link LinearAlgebra#solve(double[][], double[])}: A dx = db - dA x. */
  public static <L> double[] solve(
      Pass<L> pass, double[][] a, L @Nullable [] da, double[] b, @Nullable L db) {
    if (pass instanceof AdjointPass adjoint) {
      return MatrixAdjoint.in(adjoint).solve(a, da, b, (double[]) db);
    }
    Lu lu = new Lu(a);
    double[] x = lu.solve(b);
    L right = pass.zeros(x.length);
    for (int i = 0; i < x.length; i++) {
      pass.addScaled(right, i, 1, db, i);
      for (int k = 0; k < x.length; k++) {
        pass.addScaled(right, i, -x[k], row(da, i), k);
      }
    }
    pass.returnShadow(substitute(pass, lu, right, 1));
    return x;
  }

  /** The twin of {@link LinearAlgebra#solve(double[][], double[][])}. */
  public static <L> double[][] solve(
      Pass<L> pass, double[][] a, L @Nullable [] da, double[][] b, L @Nullable [] db) {
    Shapes.columns(b);
    Lu lu = new Lu(a);
    return columnByColumn(pass, lu, lu.solve(b), da, db);
  }

  /** The twin of {@link LinearAlgebra#inverse}. */
  public static <L> double[][] inverse(Pass<L> pass, double[][] a, L @Nullable [] da) {
    Lu lu = new Lu(a);
    return columnByColumn(pass, lu, lu.inverse(), da, null);
  }

  private static <L> double[][] columnByColumn(
      Pass<L> pass, Lu lu, double[][] x, L @Nullable [] da, L @Nullable [] db) {
    L[] dx = pass.zerosLike(x);
    pass.returnShadow(dx);
    if (pass instanceof AdjointPass adjoint) {
      MatrixAdjoint.in(adjoint).solve(lu, x, da, db, dx);
      return x;
    }
    for (int j = 0; x.length > 0 && j < x[0].length; j++) {
      L right = pass.zeros(x.length);
      for (int i = 0; i < x.length; i++) {
        pass.addScaled(right, i, 1, row(db, i), j);
        for (int k = 0; k < x.length; k++) {
          pass.addScaled(right, i, -x[k][j], row(da, i), k);
        }
      }
      L column = substitute(pass, lu, right, 1);
      for (int i = 0; i < x.length; i++) {
        pass.copy(column, i, dx[i], j, 1);
      }
    }
    return x;
  }

  /** The twin of {@link LinearAlgebra#det}, by Jacobi's formula. */
  public static <L> double det(Pass<L> pass, double[][] a, L @Nullable [] da) {
    Lu lu = new Lu(a);
    if (pass instanceof AdjointPass adjoint) {
      MatrixAdjoint.in(adjoint).det(lu, da);
    } else {
      trace(pass, lu.adjugate(), da);
    }
    return lu.det();
  }

  /** The twin of {@link LinearAlgebra#logDet}. At a singular matrix its partials are not finite. */
  public static <L> double logDet(Pass<L> pass, double[][] a, L @Nullable [] da) {
    Lu lu = new Lu(a);
    if (pass instanceof AdjointPass adjoint) {
      MatrixAdjoint.in(adjoint).logDet(lu, da);
    } else if (lu.isSingular()) {
      trace(
          pass,
          Stream.of(lu.adjugate())
              .map(row -> Arrays.stream(row).map(each -> each / 0.0).toArray())
              .toArray(double[][]::new),
          da);
    } else {
      trace(pass, lu.inverse(), da);
    }
    return lu.logDet();
  }

  private static <L> void trace(Pass<L> pass, double[][] factor, L @Nullable [] da) {
    L sum = pass.zeros(1);
    pass.returnShadow(sum);
    for (int i = 0; i < factor.length; i++) {
      for (int j = 0; j < factor.length; j++) {
        pass.addScaled(sum, 0, factor[j][i], row(da, i), j);
      }
    }
  }

  /** The twin of {@link LinearAlgebra#cholesky}. */
  public static <L> double[][] cholesky(Pass<L> pass, double[][] a, L @Nullable [] da) {
    double[][] l = LinearAlgebra.cholesky(a);
    L[] dl = pass.zerosLike(l);
    pass.returnShadow(dl);
    if (pass instanceof AdjointPass adjoint) {
      MatrixAdjoint.in(adjoint).cholesky(l, da, dl);
      return l;
    }
    for (int i = 0; i < l.length; i++) {
      for (int j = 0; j <= i; j++) {
        double scale = 1 / (j == i ? 2 * l[i][i] : l[j][j]);
        pass.addScaled(dl[i], j, scale, row(da, i), j);
        for (int k = 0; k < j; k++) {
          pass.addScaled(dl[i], j, -scale * l[j][k], dl[i], k);
          pass.addScaled(dl[i], j, -scale * l[i][k], dl[j], k);
        }
        if (j < i) {
          pass.addScaled(dl[i], j, -scale * l[i][j], dl[j], j);
        }
      }
    }
    return l;
  }

  /**
   * Returns the derivative of a root, by the implicit function theorem.
   *
   * @param jacobian that of the residual by the root
   * @param residual the derivative of the residual while the root is held fixed
   */
  public static <L> L ofRoot(Pass<L> pass, String solver, SparseMatrix jacobian, L residual) {
    return Roots.derivative(pass, solver, jacobian, residual);
  }

  /** Returns a multiple of the solution of A x = b, for derivatives b in a forward mode. */
  static <L> L substitute(Pass<L> pass, Lu lu, L b, double scale) {
    int n = lu.rows.length;
    L x = pass.zeros(n);
    L lower = pass.zeros(n);
    for (int i = 0; i < n; i++) {
      pass.addScaled(lower, i, scale * lu.rowScale(lu.rows[i]), b, lu.rows[i]);
      for (int k = 0; k < i; k++) {
        pass.addScaled(lower, i, -lu.factors[i][k], lower, k);
      }
    }
    for (int i = n - 1; i >= 0; i--) {
      for (int k = i + 1; k < n; k++) {
        pass.addScaled(lower, i, -lu.factors[i][k], x, k);
      }
      pass.addScaled(x, i, 1 / lu.factors[i][i], lower, i);
    }
    L unscaled = pass.zeros(n);
    for (int i = 0; i < n; i++) {
      pass.addScaled(unscaled, i, lu.columnScale(i), x, i);
    }
    return unscaled;
  }

  private static <L> @Nullable L row(L @Nullable [] shadow, int i) {
    return shadow == null ? null : shadow[i];
  }
}
