package dev.tangens.runtime;

import dev.tangens.runtime.storage.DenseRows;
import dev.tangens.runtime.storage.Holder;
import dev.tangens.runtime.storage.Rows;
import dev.tangens.runtime.storage.Shapes;
import java.util.Arrays;
import java.util.Objects;

/**
 * Derivatives in many directions, with every entry stored. The matrix has a row for each element of
 * the value (one for a scalar; arrays of higher rank in row-major order) and a column for each
 * direction. Seeding a twin with {@link #identity} therefore gives the Jacobian.
 *
 * <p>A twin changes a matrix only if it is the derivative of an array that the method writes.
 */
public final class DenseDerivatives extends Holder<Rows<double[]>> {
  private DenseDerivatives(double[][] rows, int directions) {
    super(new Rows<>(rows, directions));
  }

  /**
   * {@return a matrix of zeros, such as an output array needs}
   *
   * @param elements the number of rows
   * @param directions the number of columns
   */
  public static DenseDerivatives zeros(int elements, int directions) {
    Matrices.checkSize(elements, directions);
    return new DenseDerivatives(DenseRows.zeros(elements, directions), directions);
  }

  /**
   * {@return the seed that gives each element a direction of its own}
   *
   * @param n the number of elements
   */
  public static DenseDerivatives identity(int n) {
    DenseDerivatives identity = zeros(n, n);
    for (int i = 0; i < n; i++) {
      identity.state().rows[i][i] = 1;
    }
    return identity;
  }

  /**
   * {@return a copy of a rectangular array}
   *
   * @param matrix entries by element, then by direction
   */
  public static DenseDerivatives of(double[][] matrix) {
    int directions = Shapes.columns(matrix);
    return new DenseDerivatives(copy(matrix, DenseRows.length(directions)), directions);
  }

  /**
   * {@return one entry}
   *
   * @param element the row
   * @param direction the column
   */
  public double get(int element, int direction) {
    return state().rows[element][Objects.checkIndex(direction, directions())];
  }

  /** {@return a copy of the entries, by element and then by direction} */
  public double[][] toArray() {
    return copy(state().rows, directions());
  }

  /** {@return the number of rows} */
  public int elements() {
    return state().rows.length;
  }

  /** {@return the number of columns} */
  public int directions() {
    return state().directions;
  }

  /**
   * {@return a copy of one column}
   *
   * @param direction the column
   */
  public double[] direction(int direction) {
    Objects.checkIndex(direction, directions());
    double[] column = new double[elements()];
    Arrays.setAll(column, element -> get(element, direction));
    return column;
  }

  /**
   * {@return a copy of one column, in the shape of the value}
   *
   * @param direction the column
   * @param value the {@code double} array, of any rank, whose derivatives these are
   * @param <T> the type of that array
   */
  public <T> T direction(int direction, T value) {
    return Matrices.reshape(direction(direction), value);
  }

  @Override
  public String toString() {
    String title = "DenseDerivatives " + elements() + " x " + directions();
    return Matrices.show(title, elements(), directions(), this::get);
  }

  private static double[][] copy(double[][] matrix, int length) {
    return Arrays.stream(matrix).map(row -> Arrays.copyOf(row, length)).toArray(double[][]::new);
  }
}
