package dev.tangens.runtime.special;

import static dev.tangens.runtime.special.Elementary.binomial;

/**
 * A density's derivative by its shapes, over the density.
 *
 * <p>The density is {@code r(a, b) exp(a log(t) + b log(1 - t) + c(a, b))}, up to factors without a
 * shape. So this is a polynomial in {@code u = log(t) + dc/da} and {@code v = log(1 - t) + dc/db}.
 * The rational factor {@code r} holds the gamma functions' poles at 0, which would cancel in {@code
 * c} for small shapes. The gamma density has one shape only.
 */
final class ShapeWeight {
  /** A mixed derivative by the two shapes. */
  interface Derivative {
    double of(int byA, int byB);
  }

  private static final ShapeWeight ONE = new ShapeWeight(new double[][] {{1}});
  private static final ShapeWeight U = new ShapeWeight(new double[][] {{0}, {1}});
  private static final ShapeWeight V = new ShapeWeight(new double[][] {{0, 1}});

  /** By the power of u, and then by that of v. */
  private final double[][] coefficients;

  private ShapeWeight(double[][] coefficients) {
    this.coefficients = coefficients;
  }

  /** Returns a product of powers of u and v. */
  static ShapeWeight monomial(int byA, int byB) {
    if (byA + byB <= 1) {
      return byA == 1 ? U : byB == 1 ? V : ONE;
    }
    double[][] coefficients = new double[byA + 1][byB + 1];
    coefficients[byA][byB] = 1;
    return new ShapeWeight(coefficients);
  }

  /**
   * Returns the weight of one derivative, by Leibniz's rule.
   *
   * @param rational the derivatives of r, over r
   * @param exponent the derivatives of c, from the second on
   */
  static ShapeWeight of(int byA, int byB, Derivative rational, Derivative exponent) {
    Derivative exponential = (i, j) -> exponential(i, j, exponent);
    double[][] coefficients = new double[byA + 1][byB + 1];
    for (int i = 0; i <= byA; i++) {
      for (int j = 0; j <= byB; j++) {
        coefficients[i][j] =
            binomial(byA, i) * binomial(byB, j) * product(byA - i, byB - j, rational, exponential);
      }
    }
    return new ShapeWeight(coefficients);
  }

  /** Returns a derivative of exp(c), where c is taken to have value and slopes 0. */
  private static double exponential(int byA, int byB, Derivative exponent) {
    if (byA + byB <= 1) {
      return 1 - byA - byB;
    }
    int a = byA > 0 ? 1 : 0;
    int b = 1 - a;
    return product(
        byA - a,
        byB - b,
        (i, j) -> i + j == 0 ? 0 : exponent.of(i + a, j + b),
        (i, j) -> exponential(i, j, exponent));
  }

  private static double product(int byA, int byB, Derivative left, Derivative right) {
    double sum = 0;
    for (int i = 0; i <= byA; i++) {
      for (int j = 0; j <= byB; j++) {
        sum += binomial(byA, i) * binomial(byB, j) * left.of(i, j) * right.of(byA - i, byB - j);
      }
    }
    return sum;
  }

  int degree() {
    return coefficients.length + coefficients[0].length - 2;
  }

  double at(double u, double v) {
    int last = coefficients.length - 1;
    double sum = horner(coefficients[last], v);
    for (int i = last - 1; i >= 0; i--) {
      sum = sum * u + horner(coefficients[i], v);
    }
    return sum;
  }

  private static double horner(double[] row, double v) {
    double sum = row[row.length - 1];
    for (int j = row.length - 2; j >= 0; j--) {
      sum = sum * v + row[j];
    }
    return sum;
  }
}
