package dev.tangens.runtime.storage;

import java.util.Arrays;
import java.util.PriorityQueue;

/**
 * What {@link Matching} finds, for a sparse matrix: large entries for the diagonal, and weights for
 * the rows under which those are the largest in their columns. Each column that cannot be matched
 * greedily takes one search by Dijkstra's method, as in Duff and Koster's MC64.
 */
final class SparseMatching {
  /** The given diagonal counts so many binary orders more, since moving it tends to add fill. */
  private static final int DIAGONAL = 3;

  /** The row that each column is matched with. */
  final int[] rowOf;

  /** The exponent of each row's weight. */
  final int[] weights;

  /** Whether every column has a row. If not, the pattern alone makes the matrix singular. */
  final boolean complete;

  private final int[][] rows;
  private final double[][] values;
  private final int[] columnOf;
  private final int[] columnWeights;

  // The state of a search, for each row.
  private final int[] distances;
  private final int[] from;
  private final int[] seenBy;
  private final int[] settled;

  /** Takes the rows and the values of each column's entries, none of which is zero. */
  SparseMatching(int[][] rows, double[][] values) {
    int n = rows.length;
    this.rows = rows;
    this.values = values;
    rowOf = filled(n, -1);
    columnOf = filled(n, -1);
    weights = filled(n, Integer.MAX_VALUE);
    columnWeights = new int[n];
    distances = new int[n];
    from = new int[n];
    seenBy = filled(n, -1);
    settled = new int[n];
    for (int j = 0; j < n; j++) {
      for (int entry = 0; entry < rows[j].length; entry++) {
        weights[rows[j][entry]] = Math.min(weights[rows[j][entry]], cost(j, entry));
      }
    }
    for (int j = 0; j < n; j++) {
      matchGreedily(j);
    }
    int column = 0;
    while (column < n && (rowOf[column] >= 0 || match(column))) {
      column++;
    }
    complete = column == n;
  }

  private static int[] filled(int length, int value) {
    int[] array = new int[length];
    Arrays.fill(array, value);
    return array;
  }

  private int cost(int column, int entry) {
    double value = values[column][entry];
    return (Double.isFinite(value) ? -Math.getExponent(value) : 0)
        - (rows[column][entry] == column ? DIAGONAL : 0);
  }

  /** Returns by how many binary orders a weighted entry falls short of its column's largest. */
  private int slack(int column, int entry) {
    return cost(column, entry) - weights[rows[column][entry]] - columnWeights[column];
  }

  private void matchGreedily(int column) {
    int least = Integer.MAX_VALUE;
    for (int entry = 0; entry < rows[column].length; entry++) {
      least = Math.min(least, slack(column, entry));
    }
    columnWeights[column] = least;
    for (int entry = 0; entry < rows[column].length; entry++) {
      int row = rows[column][entry];
      if (slack(column, entry) == 0 && columnOf[row] < 0 && (rowOf[column] < 0 || row == column)) {
        rowOf[column] = row;
      }
    }
    if (rowOf[column] >= 0) {
      columnOf[rowOf[column]] = column;
    }
  }

  /** Matches a column along the cheapest path from it to a free row, if there is one. */
  private boolean match(int first) {
    // A key is a distance and then a row, with free rows first among equals.
    PriorityQueue<Long> queue = new PriorityQueue<>();
    int count = 0;
    int reached = 0;
    int row = -1;
    for (int column = first; column >= 0; column = columnOf[row]) {
      for (int entry = 0; entry < rows[column].length; entry++) {
        int next = rows[column][entry];
        int distance = reached + slack(column, entry);
        if (seenBy[next] != first || distance < distances[next]) {
          seenBy[next] = first;
          distances[next] = distance;
          from[next] = column;
          queue.add(((long) distance << 32) | (columnOf[next] < 0 ? 0 : 1L << 31) | next);
        }
      }
      do {
        Long key = queue.poll();
        if (key == null) {
          return false;
        }
        row = key.intValue() & Integer.MAX_VALUE;
        reached = (int) (key >> 32);
      } while (reached != distances[row]);
      settled[count++] = row;
    }
    columnWeights[first] += reached;
    for (int i = 0; i < count - 1; i++) {
      int gain = reached - distances[settled[i]];
      weights[settled[i]] -= gain;
      columnWeights[columnOf[settled[i]]] += gain;
    }
    while (row >= 0) {
      int column = from[row];
      int freed = rowOf[column];
      rowOf[column] = row;
      columnOf[row] = column;
      row = freed;
    }
    return true;
  }
}
