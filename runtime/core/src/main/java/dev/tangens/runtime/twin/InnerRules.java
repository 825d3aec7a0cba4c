package dev.tangens.runtime.twin;

import dev.tangens.runtime.LinearAlgebra;
import dev.tangens.runtime.SparseMatrix;
import dev.tangens.runtime.Tangens;
import org.jspecify.annotations.Nullable;

/**
 * Supplied derivatives and those of matrix functions, for an {@link InnerPass}. The compiler reads
 * this source too. Each partial is computed by functions that have derivatives themselves. The
 * formulas are in Giles, "Collected matrix derivative results", 2008.
 */
public final class InnerRules {
  private InnerRules() {}

  /** Adds a vector of partials times the derivative of an input. */
  public static void addProduct(
      InnerPass pass, double[] sum, double[] partials, double[] input, String rule) {
    pass.ledger.checkCount(partials.length, sum, input, rule);
    for (int k = 0; k < partials.length; k++) {
      pass.add(sum, k / input.length, partials[k], input, k % input.length);
    }
  }

  /** Adds a Jacobian times the derivative of an input. */
  public static void addProduct(
      InnerPass pass, double[] sum, double[][] jacobian, double[] input, String rule) {
    pass.ledger.checkShape(jacobian.length, input.length, sum, input, rule);
    for (double[] row : jacobian) {
      pass.ledger.checkShape(jacobian.length, row.length, sum, input, rule);
    }
    left(pass, sum, 1, jacobian, input);
  }

  /** Adds a sparse Jacobian times the derivative of an input. */
  public static void addProduct(
      InnerPass pass, double[] sum, SparseMatrix jacobian, double[] input, String rule) {
    int rows = jacobian.rows();
    int width = jacobian.columns();
    pass.ledger.checkShape(rows, width, sum, input, rule);
    int[] starts = jacobian.rowPointers();
    int[] columns = jacobian.columnIndices();
    double[] values = jacobian.valuesByRow();
    for (int i = 0; i < rows; i++) {
      for (int entry = starts[i]; entry < starts[i + 1]; entry++) {
        pass.add(sum, i, values[entry], input, columns[entry]);
      }
    }
  }

  /**
   * Adds the Jacobian of a jar's function times the derivative of its inputs. Each entry gets the
   * derivative that a Hessian gives it, by a term whose value is zero.
   */
  public static void addPublished(
      InnerPass pass, double[] sum, Object function, double[] point, double[] input) {
    double[] step = new double[point.length];
    for (int j = 0; j < point.length; j++) {
      step[j] = point[j] - Tangens.detach(point[j]);
    }
    for (int i = 0; i < sum.length; i++) {
      double[] slopes = pass.ledger.slopes(function, i);
      int[] places = pass.ledger.curved(function, i);
      double[] curvatures = pass.ledger.curvatures(function);
      for (int entry = 0; entry < curvatures.length; entry++) {
        slopes[places[2 * entry]] += Chain.times(curvatures[entry], step[places[2 * entry + 1]]);
      }
      for (int j = 0; j < slopes.length; j++) {
        pass.add(sum, i, slopes[j], input, j);
      }
    }
  }

  /** Returns the derivative of a root, from that of its residual. */
  public static double[] ofRoot(
      InnerPass pass, String solver, double[][] jacobian, double[] residual) {
    double[] root = new double[residual.length];
    left(pass, root, -1, LinearAlgebra.inverse(jacobian), residual);
    return root;
  }

  /** Returns A x, and leaves its shadow. */
  public static double[] multiply(
      InnerPass pass, double[][] a, double @Nullable [][] da, double[] x, double @Nullable [] dx) {
    double[] y = LinearAlgebra.multiply(a, x);
    double[] dy = new double[y.length];
    left(pass, dy, 1, a, dx);
    right(pass, dy, 1, da, x);
    pass.returnShadow(dy);
    return y;
  }

  /** Returns A B, and leaves its shadow. */
  public static double[][] multiply(
      InnerPass pass,
      double[][] a,
      double @Nullable [][] da,
      double[][] b,
      double @Nullable [][] db) {
    double[][] c = LinearAlgebra.multiply(a, b);
    double[][] dc = zerosLike(c);
    left(pass, dc, a, db);
    right(pass, dc, 1, da, b);
    pass.returnShadow(dc);
    return c;
  }

  /** Returns the solution of A x = b, and leaves its shadow. */
  public static double[] solve(
      InnerPass pass, double[][] a, double @Nullable [][] da, double[] b, double @Nullable [] db) {
    double[] x = LinearAlgebra.solve(a, b);
    double[] gap = new double[x.length];
    for (int i = 0; i < gap.length; i++) {
      pass.add(gap, i, 1, db, i);
    }
    right(pass, gap, -1, da, x);
    double[] dx = new double[x.length];
    left(pass, dx, 1, LinearAlgebra.inverse(a), gap);
    pass.returnShadow(dx);
    return x;
  }

  /** Returns the solution of A X = B, and leaves its shadow. */
  public static double[][] solve(
      InnerPass pass,
      double[][] a,
      double @Nullable [][] da,
      double[][] b,
      double @Nullable [][] db) {
    double[][] x = LinearAlgebra.solve(a, b);
    pass.returnShadow(ofSolution(pass, LinearAlgebra.inverse(a), da, x, db));
    return x;
  }

  /** Returns the inverse, and leaves its shadow. */
  public static double[][] inverse(InnerPass pass, double[][] a, double @Nullable [][] da) {
    double[][] inverse = LinearAlgebra.inverse(a);
    pass.returnShadow(ofSolution(pass, inverse, da, inverse, null));
    return inverse;
  }

  /** Returns the determinant, and leaves a leaf with its derivative. */
  public static double det(InnerPass pass, double[][] a, double @Nullable [][] da) {
    double det = LinearAlgebra.det(a);
    pass.returnShadow(trace(pass, det, a, da));
    return det;
  }

  /** Returns its logarithm, and leaves a leaf with its derivative. */
  public static double logDet(InnerPass pass, double[][] a, double @Nullable [][] da) {
    double logDet = LinearAlgebra.logDet(a);
    pass.returnShadow(trace(pass, 1, a, da));
    return logDet;
  }

  /** Returns the Cholesky factor, and leaves its shadow. */
  public static double[][] cholesky(InnerPass pass, double[][] a, double @Nullable [][] da) {
    double[][] l = LinearAlgebra.cholesky(a);
    double[][] dl = zerosLike(l);
    for (int i = 0; da != null && i < l.length; i++) {
      for (int j = 0; j <= i; j++) {
        double scale = 1 / (j == i ? 2 * l[i][i] : l[j][j]);
        pass.add(dl[i], j, scale, da[i], j);
        for (int k = 0; k < j; k++) {
          pass.add(dl[i], j, -scale * l[j][k], dl[i], k);
          pass.add(dl[i], j, -scale * l[i][k], dl[j], k);
        }
        if (j < i) {
          pass.add(dl[i], j, -scale * l[i][j], dl[j], j);
        }
      }
    }
    pass.returnShadow(dl);
    return l;
  }

  private static double[][] ofSolution(
      InnerPass pass,
      double[][] inverse,
      double @Nullable [][] da,
      double[][] x,
      double @Nullable [][] db) {
    double[][] gap = zerosLike(x);
    right(pass, gap, -1, da, x);
    double[][] dx = zerosLike(x);
    left(pass, dx, inverse, gap);
    left(pass, dx, inverse, db);
    return dx;
  }

  private static double[] trace(
      InnerPass pass, double scale, double[][] a, double @Nullable [][] da) {
    double[][] inverse = LinearAlgebra.inverse(a);
    double[] trace = new double[1];
    for (int i = 0; da != null && i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        pass.add(trace, 0, scale * inverse[j][i], da[i], j);
      }
    }
    return trace;
  }

  private static double[][] zerosLike(double[][] matrix) {
    return new double[matrix.length][matrix.length == 0 ? 0 : matrix[0].length];
  }

  /** Each of these adds a product, whose factor on the side that it names is no derivative. */
  private static void left(
      InnerPass pass, double[] sum, double sign, double[][] a, double @Nullable [] dx) {
    for (int i = 0; i < a.length; i++) {
      for (int k = 0; k < a[i].length; k++) {
        pass.add(sum, i, sign * a[i][k], dx, k);
      }
    }
  }

  private static void left(InnerPass pass, double[][] sum, double[][] a, double @Nullable [][] db) {
    for (int i = 0; db != null && i < a.length; i++) {
      for (int k = 0; k < db.length; k++) {
        for (int j = 0; j < sum[i].length; j++) {
          pass.add(sum[i], j, a[i][k], db[k], j);
        }
      }
    }
  }

  private static void right(
      InnerPass pass, double[] sum, double sign, double @Nullable [][] da, double[] x) {
    for (int i = 0; da != null && i < sum.length; i++) {
      for (int k = 0; k < x.length; k++) {
        pass.add(sum, i, sign * x[k], da[i], k);
      }
    }
  }

  private static void right(
      InnerPass pass, double[][] sum, double sign, double @Nullable [][] da, double[][] b) {
    for (int i = 0; da != null && i < sum.length; i++) {
      for (int k = 0; k < b.length; k++) {
        for (int j = 0; j < sum[i].length; j++) {
          pass.add(sum[i], j, sign * b[k][j], da[i], k);
        }
      }
    }
  }
}
