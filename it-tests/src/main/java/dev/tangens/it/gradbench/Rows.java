package dev.tangens.it.gradbench;

import java.nio.DoubleBuffer;

/** Cuts a flat array into vectors and matrices, from its start onwards. */
final class Rows {
  private final DoubleBuffer flat;

  Rows(double[] flat) {
    this.flat = DoubleBuffer.wrap(flat);
  }

  double[] vector(int length) {
    double[] vector = new double[length];
    flat.get(vector);
    return vector;
  }

  double[][] matrix(int rows, int columns) {
    double[][] matrix = new double[rows][];
    for (int i = 0; i < rows; i++) {
      matrix[i] = vector(columns);
    }
    return matrix;
  }
}
