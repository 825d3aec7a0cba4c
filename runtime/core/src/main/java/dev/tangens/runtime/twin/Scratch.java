package dev.tangens.runtime.twin;

import java.util.Arrays;

/** Room for the deferred transposes of one pass to work in, one at a time. */
final class Scratch {
  private final double[][] vectors = {{}, {}};
  private double[][] matrix = {};

  /** Returns the first or the second of two vectors, with at least this length. */
  double[] vector(int index, int length) {
    if (vectors[index].length < length) {
      vectors[index] = new double[length];
    }
    return vectors[index];
  }

  /** Returns a matrix with so many zeros in its corner, which lasts until the next is asked for. */
  double[][] zeros(int rows, int columns) {
    if (matrix.length < rows) {
      matrix = Arrays.copyOf(matrix, rows);
    }
    for (int i = 0; i < rows; i++) {
      if (matrix[i] == null || matrix[i].length < columns) {
        matrix[i] = new double[columns];
      } else {
        Arrays.fill(matrix[i], 0, columns, 0);
      }
    }
    return matrix;
  }

  /** Returns a transpose in the corner of that same matrix. */
  double[][] transposed(double[][] original) {
    int columns = original.length == 0 ? 0 : original[0].length;
    double[][] result = zeros(columns, original.length);
    for (int i = 0; i < original.length; i++) {
      double[] row = original[i];
      for (int j = 0; j < columns; j++) {
        result[j][i] = row[j];
      }
    }
    return result;
  }
}
