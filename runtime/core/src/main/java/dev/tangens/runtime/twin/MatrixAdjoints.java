package dev.tangens.runtime.twin;

import dev.tangens.runtime.storage.Lu;
import dev.tangens.runtime.storage.Shapes;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The transposes of {@link MatrixRules}, which keep matrices and not single operations. They copy
 * what they keep, since the method may go on to change it. The formulas are in Giles, "Collected
 * matrix derivative results for forward and reverse mode AD", 2008.
 */
final class MatrixAdjoints {
  private MatrixAdjoints() {}

  /** For C = A B, the adjoint of A gains that of C times B', and that of B gains A' times it. */
  static void multiply(
      AdjointPass pass,
      double[][] a,
      Object @Nullable [] da,
      double[][] b,
      Object @Nullable [] db,
      Object[] dc) {
    double[][] product = rows(dc);
    if (da != null) {
      double[][] left = rows(da);
      double[][] factor = transposed(b);
      pass.defer(bytes(b), () -> addProduct(left, 1, product, factor));
    }
    if (db != null) {
      double[][] right = rows(db);
      double[][] factor = transposed(a);
      pass.defer(bytes(a), () -> addProduct(right, 1, factor, product));
    }
  }

  /** The same for y = A x. */
  static void multiply(
      AdjointPass pass,
      double[][] a,
      Object @Nullable [] da,
      double[] x,
      @Nullable Object dx,
      Object dy) {
    double[][] product = {(double[]) dy};
    if (da != null) {
      double[][] left = rows(da);
      double[][] factor = {x.clone()};
      pass.defer(bytes(factor), () -> addProduct(left, 1, transposed(product), factor));
    }
    if (dx != null) {
      double[][] factor = copy(a);
      pass.defer(bytes(a), () -> addProduct(new double[][] {(double[]) dx}, 1, product, factor));
    }
  }

  /**
   * For A X = B, the adjoint of B gains the W for which A' W is that of X; that of A loses W X'.
   */
  static void solve(
      AdjointPass pass,
      Lu lu,
      double[][] x,
      Object @Nullable [] da,
      Object @Nullable [] db,
      Object[] dx) {
    double[][] left = da == null ? null : rows(da);
    double[][] right = db == null ? null : rows(db);
    double[][] solution = rows(dx);
    double[][] factor = transposed(x);
    pass.defer(
        bytes(lu.factors) + bytes(x),
        () -> {
          double[][] w = lu.solveTransposed(solution);
          for (int i = 0; right != null && i < w.length; i++) {
            add(right[i], 1, w[i]);
          }
          if (left != null) {
            addProduct(left, -1, w, factor);
          }
        });
  }

  /** For A dx = scale b, where b and dx are derivatives. */
  static void substitute(AdjointPass pass, Lu lu, double[] b, double scale, double[] dx) {
    pass.defer(
        bytes(lu.factors),
        () -> {
          double[][] w = lu.solveTransposed(transposed(new double[][] {dx}));
          for (int i = 0; i < w.length; i++) {
            b[i] += scale * w[i][0];
          }
        });
  }

  /** For the trace of a factor times the derivative of A. The factor is not the user's. */
  static void trace(AdjointPass pass, double[][] factor, Object[] da, double[] sum) {
    double[][] target = rows(da);
    pass.defer(
        bytes(factor),
        () -> {
          for (int i = 0; i < factor.length; i++) {
            for (int j = 0; j < factor.length; j++) {
              target[i][j] += Chain.both(factor[j][i], sum[0]);
            }
          }
        });
  }

  /** Runs the loops of the factorisation backwards, which needs nothing but its result. */
  static void cholesky(AdjointPass pass, double[][] factor, Object[] da, Object[] dl) {
    double[][] l = copy(factor);
    double[][] target = rows(da);
    double[][] adjoint = rows(dl);
    pass.defer(
        bytes(l),
        () -> {
          for (int i = l.length - 1; i >= 0; i--) {
            for (int j = i; j >= 0; j--) {
              double rest = adjoint[i][j] / (j == i ? 2 * l[i][i] : l[j][j]);
              if (j < i) {
                adjoint[j][j] -= rest * l[i][j];
              }
              target[i][j] += rest;
              for (int k = 0; k < j; k++) {
                adjoint[i][k] -= rest * l[j][k];
                adjoint[j][k] -= rest * l[i][k];
              }
            }
          }
        });
  }

  private static void addProduct(double[][] sum, double scale, double[][] a, double[][] b) {
    for (int i = 0; i < a.length; i++) {
      for (int k = 0; k < b.length; k++) {
        add(sum[i], scale * a[i][k], b[k]);
      }
    }
  }

  private static void add(double[] sum, double factor, double[] row) {
    if (factor != 0) {
      for (int j = 0; j < row.length; j++) {
        sum[j] += factor * row[j];
      }
    }
  }

  /** Returns the rows that a shadow has now. */
  private static double[][] rows(Object[] shadow) {
    return Arrays.copyOf(shadow, shadow.length, double[][].class);
  }

  private static double[][] copy(double[][] a) {
    return Stream.of(a).map(double[]::clone).toArray(double[][]::new);
  }

  private static double[][] transposed(double[][] a) {
    double[][] result = new double[a.length == 0 ? 0 : a[0].length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < result.length; j++) {
        result[j][i] = a[i][j];
      }
    }
    return result;
  }

  private static long bytes(double[][] a) {
    return 24L * a.length + 8L * Shapes.elements(a);
  }
}
