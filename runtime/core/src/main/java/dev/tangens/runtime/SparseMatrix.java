package dev.tangens.runtime;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A Jacobian, stored by compressed rows. Rows are outputs and columns are inputs. Arrays that it
 * hands out are copies, and it changes only when it is passed to be filled in place.
 */
public final class SparseMatrix {
  SparsityPattern pattern;
  double[] values;

  SparseMatrix(SparsityPattern pattern) {
    this.pattern = pattern;
    this.values = new double[pattern.nonZeros()];
  }

  /**
   * {@return the matrix with these entries, such as a supplied derivative may return}
   *
   * @param pattern where the entries are
   * @param values the entries, row by row and ascending within a row
   */
  public static SparseMatrix of(SparsityPattern pattern, double... values) {
    if (values.length != pattern.nonZeros()) {
      throw new IllegalArgumentException(
          "the pattern has "
              + pattern.nonZeros()
              + " entries, but there are "
              + values.length
              + " values");
    }
    SparseMatrix matrix = new SparseMatrix(pattern);
    System.arraycopy(values, 0, matrix.values, 0, values.length);
    return matrix;
  }

  /** Takes on a pattern, with values that the caller will overwrite. */
  void reset(SparsityPattern newPattern) {
    pattern = newPattern;
    if (values.length != pattern.nonZeros()) {
      values = new double[pattern.nonZeros()];
    }
  }

  /** Takes over the entries of another. */
  void set(SparseMatrix other) {
    pattern = other.pattern;
    values = other.values;
  }

  /** {@return the number of rows} */
  public int rows() {
    return pattern.rows();
  }

  /** {@return the number of columns} */
  public int columns() {
    return pattern.columns();
  }

  /** {@return the number of stored entries, some of which may be zero at this point} */
  public int nonZeros() {
    return pattern.nonZeros();
  }

  /** {@return where the stored entries are} */
  public SparsityPattern pattern() {
    return pattern;
  }

  /**
   * {@return one entry, which is zero if it is not stored}
   *
   * @param row the output
   * @param column the input
   */
  public double get(int row, int column) {
    int entry = pattern.find(row, column);
    return entry < 0 ? 0 : values[entry];
  }

  /** {@return all entries, zeros too, by row and then by column} */
  public double[][] toArray() {
    Matrices.checkFits(rows(), columns(), 1, "use the compressed sparse arrays instead");
    double[][] matrix = new double[rows()][columns()];
    copyTo(matrix);
    return matrix;
  }

  void copyTo(double[][] matrix) {
    for (int row = 0; row < rows(); row++) {
      Arrays.fill(matrix[row], 0);
      for (int entry = pattern.starts[row]; entry < pattern.starts[row + 1]; entry++) {
        matrix[row][pattern.indices[entry]] = values[entry];
      }
    }
  }

  /** {@return where each row starts in {@link #columnIndices}, and then the number of entries} */
  public int[] rowPointers() {
    return pattern.starts.clone();
  }

  /** {@return the column of each entry, row by row and ascending within a row} */
  public int[] columnIndices() {
    return Arrays.copyOf(pattern.indices, nonZeros());
  }

  /** {@return the entries in the order of {@link #columnIndices}} */
  public double[] valuesByRow() {
    return values.clone();
  }

  /** {@return where each column starts in {@link #rowIndices}, and then the number of entries} */
  public int[] columnPointers() {
    return pattern.transpose(null).starts;
  }

  /** {@return the row of each entry, column by column and ascending within a column} */
  public int[] rowIndices() {
    return pattern.transpose(null).indices;
  }

  /** {@return the entries in the order of {@link #rowIndices}} */
  public double[] valuesByColumn() {
    int[] sources = new int[nonZeros()];
    pattern.transpose(sources);
    return IntStream.of(sources).mapToDouble(entry -> values[entry]).toArray();
  }

  /**
   * Writes the matrix in Matrix Market's coordinate format, whose indices start at 1.
   *
   * @param out where to write
   * @throws IOException if {@code out} does
   */
  public void writeMatrixMarket(Appendable out) throws IOException {
    out.append("%%MatrixMarket matrix coordinate real general\n");
    out.append(rows() + " " + columns() + " " + nonZeros() + "\n");
    for (int row = 0; row < rows(); row++) {
      for (int entry = pattern.starts[row]; entry < pattern.starts[row + 1]; entry++) {
        out.append((row + 1) + " " + (pattern.indices[entry] + 1) + " " + values[entry] + "\n");
      }
    }
  }

  @Override
  public String toString() {
    return Matrices.show(
        "SparseMatrix " + rows() + " x " + columns() + ", " + nonZeros() + " stored",
        rows(),
        columns(),
        this::get);
  }
}
