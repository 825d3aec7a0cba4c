package dev.tangens.runtime.storage;

import java.util.Arrays;

/**
 * A row for each column of a square matrix, such that the product of those entries is largest, and
 * weights for the rows under which each of those entries is the largest in its column. Pivots that
 * are chosen by these weights do not depend on the units of the rows (Olschowka and Neumaier, A new
 * pivoting strategy for Gaussian elimination, 1996). This is the Hungarian method on exponents.
 */
final class Matching {
  /** The cost of a zero, which is above that of any number. */
  private static final int ABSENT = 1 << 14;

  /** The row that each column is matched with. */
  final int[] rowOf;

  /** The exponent of each row's weight. None is negative. */
  final int[] weights;

  private final double[][] matrix;
  private final int[] columnOf;
  private final int[] columnWeights;

  Matching(double[][] matrix) {
    int n = matrix.length;
    this.matrix = matrix;
    rowOf = new int[n];
    columnOf = new int[n];
    weights = new int[n];
    columnWeights = new int[n];
    Arrays.fill(rowOf, -1);
    Arrays.fill(columnWeights, ABSENT);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        columnWeights[j] = Math.min(columnWeights[j], cost(i, j));
      }
    }
    int[] distances = new int[n];
    int[] from = new int[n];
    boolean[] settled = new boolean[n];
    for (int i = 0; i < n; i++) {
      match(i, distances, from, settled);
    }
  }

  private int cost(int row, int column) {
    double entry = matrix[row][column];
    return Balance.counts(entry) ? -Math.getExponent(entry) : ABSENT;
  }

  /** Matches one more row, along the cheapest path from it to a free column. */
  private void match(int first, int[] distances, int[] from, boolean[] settled) {
    Arrays.fill(distances, Integer.MAX_VALUE);
    Arrays.fill(settled, false);
    int column = -1;
    int reached = 0;
    for (int row = first; row >= 0; row = rowOf[column]) {
      column = -1;
      for (int j = 0; j < distances.length; j++) {
        if (settled[j]) {
          continue;
        }
        int distance = reached + cost(row, j) - weights[row] - columnWeights[j];
        if (distance < distances[j]) {
          distances[j] = distance;
          from[j] = row;
        }
        if (column < 0
            || distances[j] < distances[column]
            || (distances[j] == distances[column] && rowOf[column] >= 0 && rowOf[j] < 0)) {
          column = j;
        }
      }
      settled[column] = true;
      reached = distances[column];
    }
    weights[first] += reached;
    for (int j = 0; j < distances.length; j++) {
      if (settled[j] && j != column) {
        weights[rowOf[j]] += reached - distances[j];
        columnWeights[j] -= reached - distances[j];
      }
    }
    while (column >= 0) {
      int row = from[column];
      int freed = row == first ? -1 : columnOf[row];
      rowOf[column] = row;
      columnOf[row] = column;
      column = freed;
    }
  }
}
