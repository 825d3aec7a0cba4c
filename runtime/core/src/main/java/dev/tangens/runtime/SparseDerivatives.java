package dev.tangens.runtime;

import dev.tangens.runtime.storage.Holder;
import dev.tangens.runtime.storage.Rows;
import dev.tangens.runtime.storage.Shapes;
import dev.tangens.runtime.storage.SparseRow;
import java.util.Arrays;
import java.util.Objects;

/**
 * Derivatives in many directions, of which each element has few. Rows and columns mean what they do
 * in {@link DenseDerivatives}, but time and memory follow the stored entries.
 *
 * <p>A twin stores an entry wherever the path that it took makes an element depend on a direction,
 * even if the derivative happens to be zero at this point.
 */
public final class SparseDerivatives extends Holder<Rows<SparseRow>> {
  private SparseDerivatives(int elements, int directions) {
    super(new Rows<>(new SparseRow[elements], directions));
    Arrays.setAll(state().rows, element -> new SparseRow());
  }

  /**
   * {@return a matrix with no entries, such as an output array needs}
   *
   * @param elements the number of rows
   * @param directions the number of columns
   */
  public static SparseDerivatives zeros(int elements, int directions) {
    Matrices.checkSize(elements, directions);
    return new SparseDerivatives(elements, directions);
  }

  /**
   * {@return the seed that gives each element a direction of its own}
   *
   * @param n the number of elements
   */
  public static SparseDerivatives identity(int n) {
    SparseDerivatives identity = zeros(n, n);
    for (int i = 0; i < n; i++) {
      identity.state().rows[i].put(i, 1);
    }
    return identity;
  }

  /**
   * {@return the entries of a rectangular array that are not zero}
   *
   * @param matrix entries by element, then by direction
   */
  public static SparseDerivatives of(double[][] matrix) {
    SparseDerivatives sparse = zeros(matrix.length, Shapes.columns(matrix));
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix[i].length; j++) {
        if (matrix[i][j] != 0) {
          sparse.state().rows[i].put(j, matrix[i][j]);
        }
      }
    }
    return sparse;
  }

  /**
   * {@return one entry, which is zero if it is not stored}
   *
   * @param element the row
   * @param direction the column
   */
  public double get(int element, int direction) {
    return state().rows[element].get(Objects.checkIndex(direction, directions()));
  }

  /** {@return the number of stored entries} */
  public int nonZeros() {
    return Math.toIntExact(Arrays.stream(state().rows).mapToLong(row -> row.size).sum());
  }

  /** {@return all entries, zeros too, by element and then by direction} */
  public double[][] toArray() {
    Matrices.checkFits(elements(), directions(), 1, "read the sparse entries with get instead");
    double[][] matrix = new double[elements()][directions()];
    for (int i = 0; i < matrix.length; i++) {
      SparseRow row = state().rows[i];
      for (int entry = 0; entry < row.size; entry++) {
        matrix[i][row.directions[entry]] += row.values[entry];
      }
    }
    return matrix;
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
    String title =
        "SparseDerivatives " + elements() + " x " + directions() + ", " + nonZeros() + " stored";
    return Matrices.show(title, elements(), directions(), this::get);
  }
}
