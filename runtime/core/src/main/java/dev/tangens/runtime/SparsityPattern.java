package dev.tangens.runtime;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which entries of a matrix may be other than zero. It is immutable. */
public final class SparsityPattern {
  final int columns;

  /** Compressed rows, with each row's columns in ascending order. */
  final int[] starts;

  final int[] indices;

  SparsityPattern(int columns, int[] starts, int[] indices) {
    this.columns = columns;
    this.starts = starts;
    this.indices = indices;
  }

  /**
   * {@return the pattern with these entries}
   *
   * @param columns the number of columns
   * @param columnsByRow for each row, the columns of its entries, in any order
   */
  public static SparsityPattern of(int columns, int[][] columnsByRow) {
    Matrices.checkSize(columnsByRow.length, columns);
    int[][] rows =
        Stream.of(columnsByRow)
            .map(row -> IntStream.of(row).sorted().distinct().toArray())
            .toArray(int[][]::new);
    int[] starts = new int[rows.length + 1];
    for (int i = 0; i < rows.length; i++) {
      for (int column : rows[i]) {
        if (column < 0 || column >= columns) {
          throw new IllegalArgumentException(
              "row " + i + " names column " + column + ", but there are " + columns);
        }
      }
      starts[i + 1] = Math.addExact(starts[i], rows[i].length);
    }
    return new SparsityPattern(
        columns, starts, Stream.of(rows).flatMapToInt(IntStream::of).toArray());
  }

  /**
   * {@return the pattern of a function's Jacobian on the path that it takes at its first point} An
   * entry that only happens to be zero there is included.
   *
   * @param function the function
   */
  public static SparsityPattern detect(DifferentiableFunction function) {
    return Jacobians.of(function).pattern();
  }

  /** {@return the number of rows} */
  public int rows() {
    return starts.length - 1;
  }

  /** {@return the number of columns} */
  public int columns() {
    return columns;
  }

  /** {@return the number of entries} */
  public int nonZeros() {
    return starts[rows()];
  }

  /**
   * {@return whether there is an entry at this place}
   *
   * @param row the row
   * @param column the column
   */
  public boolean contains(int row, int column) {
    return find(row, column) >= 0;
  }

  /**
   * {@return the columns of one row's entries, ascending}
   *
   * @param row the row
   */
  public int[] columnsOf(int row) {
    return Arrays.copyOfRange(indices, starts[row], starts[row + 1]);
  }

  /** {@return a picture of the entries, which stays small however large the matrix is} */
  public String toSvg() {
    return Picture.of(this, null);
  }

  /** Returns an entry's index in the compressed rows, or a negative number. */
  int find(int row, int column) {
    Objects.checkIndex(row, rows());
    return Arrays.binarySearch(
        indices, starts[row], starts[row + 1], Objects.checkIndex(column, columns));
  }

  int length(int row) {
    return starts[row + 1] - starts[row];
  }

  int longestRow() {
    return IntStream.range(0, rows()).map(this::length).max().orElse(0);
  }

  /** Returns the transpose, and notes where in this pattern each of its entries is if asked to. */
  SparsityPattern transpose(int @Nullable [] sources) {
    int[] columnStarts = new int[columns + 1];
    for (int entry = 0; entry < nonZeros(); entry++) {
      columnStarts[indices[entry] + 1]++;
    }
    Arrays.parallelPrefix(columnStarts, Integer::sum);
    int[] next = columnStarts.clone();
    int[] rowIndices = new int[nonZeros()];
    for (int row = 0; row < rows(); row++) {
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        int place = next[indices[entry]]++;
        rowIndices[place] = row;
        if (sources != null) {
          sources[place] = entry;
        }
      }
    }
    return new SparsityPattern(rows(), columnStarts, rowIndices);
  }

  /** Returns the pattern with the entries of both. */
  SparsityPattern union(SparsityPattern other) {
    int[][] rows = new int[rows()][];
    Arrays.setAll(
        rows,
        i ->
            IntStream.concat(IntStream.of(columnsOf(i)), IntStream.of(other.columnsOf(i)))
                .toArray());
    return of(columns, rows);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SparsityPattern pattern
        && columns == pattern.columns
        && Arrays.equals(starts, pattern.starts)
        && Arrays.equals(indices, 0, nonZeros(), pattern.indices, 0, nonZeros());
  }

  @Override
  public int hashCode() {
    return 31 * columns + Arrays.hashCode(starts);
  }

  @Override
  public String toString() {
    return "SparsityPattern " + rows() + " x " + columns + ", " + nonZeros() + " entries";
  }
}
