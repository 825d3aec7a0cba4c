package dev.tangens.runtime;

import dev.tangens.runtime.storage.Lu;
import dev.tangens.runtime.storage.Shapes;

/**
 * Matrix functions whose derivatives are taken at the level of matrices: one factorisation serves
 * the value and every direction. A matrix is an array of rows, and no argument is changed. Sizes
 * that do not fit throw an {@link IllegalArgumentException}.
 *
 * <p>A matrix counts as singular if rounding could account for its determinant, so that a solution
 * would have hardly a correct digit. The scale of its rows and columns plays no part in that.
 */
public final class LinearAlgebra {
  private LinearAlgebra() {}

  /**
   * {@return the product A x}
   *
   * @param a a matrix
   * @param x a vector
   */
  public static double[] multiply(double[][] a, double[] x) {
    Matrices.checkShape("the matrix", a, a.length, x.length);
    double[] y = new double[a.length];
    for (int i = 0; i < y.length; i++) {
      for (int k = 0; k < x.length; k++) {
        y[i] += a[i][k] * x[k];
      }
    }
    return y;
  }

  /**
   * {@return the product A B}
   *
   * @param a a matrix
   * @param b a matrix
   */
  public static double[][] multiply(double[][] a, double[][] b) {
    Matrices.checkShape("the left matrix", a, a.length, b.length);
    double[][] c = new double[a.length][Shapes.columns(b)];
    for (int i = 0; i < c.length; i++) {
      double[] sum = c[i];
      for (int k = 0; k < b.length; k++) {
        // The JIT vectorises this only if rows and factor are in variables.
        double factor = a[i][k];
        double[] row = b[k];
        for (int j = 0; j < sum.length; j++) {
          sum[j] += factor * row[j];
        }
      }
    }
    return c;
  }

  /**
   * {@return x such that A x = b}
   *
   * @param a a square matrix
   * @param b a vector
   * @throws ArithmeticException if the matrix is singular
   */
  public static double[] solve(double[][] a, double[] b) {
    return new Lu(a).solve(b);
  }

  /**
   * {@return X such that A X = B}
   *
   * @param a a square matrix
   * @param b a matrix
   * @throws ArithmeticException if {@code a} is singular
   */
  public static double[][] solve(double[][] a, double[][] b) {
    Shapes.columns(b);
    return new Lu(a).solve(b);
  }

  /**
   * {@return the inverse}
   *
   * @param a a square matrix
   * @throws ArithmeticException if it is singular
   */
  public static double[][] inverse(double[][] a) {
    return new Lu(a).inverse();
  }

  /**
   * {@return the determinant} Its derivative is right at a singular matrix too.
   *
   * @param a a square matrix
   */
  public static double det(double[][] a) {
    return new Lu(a).det();
  }

  /**
   * {@return the logarithm of the determinant's absolute value} It does not overflow.
   *
   * @param a a square matrix
   */
  public static double logDet(double[][] a) {
    return new Lu(a).logDet();
  }

  /**
   * {@return the lower triangular L whose product with its transpose is A} Only the lower triangle
   * of A is read, so the derivative by any entry above the diagonal is 0.
   *
   * @param a a symmetric matrix
   * @throws ArithmeticException if it is not positive definite
   */
  public static double[][] cholesky(double[][] a) {
    Matrices.checkShape("the matrix", a, a.length, a.length);
    double[][] l = new double[a.length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = a[i][j];
        for (int k = 0; k < j; k++) {
          rest -= l[i][k] * l[j][k];
        }
        if (j == i && !(rest > 0)) {
          throw new ArithmeticException(
              "the matrix is not positive definite: pivot " + i + " is " + rest);
        }
        l[i][j] = j == i ? Math.sqrt(rest) : rest / l[j][j];
      }
    }
    return l;
  }
}
