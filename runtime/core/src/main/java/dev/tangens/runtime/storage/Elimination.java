package dev.tangens.runtime.storage;

import dev.tangens.runtime.storage.SparseLu.Column;
import java.util.Arrays;

/**
 * Gaussian elimination on one sparse column after another, in time proportional to the arithmetic
 * (Gilbert and Peierls, Sparse partial pivoting in time proportional to arithmetic operations,
 * 1988). Until the end, a column of L names rows as the matrix does.
 */
final class Elimination {
  /** The planned row is the pivot unless another is so many binary orders larger. */
  private static final int PREFERENCE = 4;

  private final SparseLu lu;
  private final int[] weights;

  /** The step at which each row became a pivot, or -1. */
  private final int[] steps;

  private final double[] x;

  /** The rows that the column reaches, from {@link #top} on, each before those that it changes. */
  private final int[] reached;

  private final int[] seenAt;
  private final int[] path;
  private final int[] progress;
  private int top;

  /** Prepares to fill some factors, given the exponent by which each row counts as a pivot. */
  Elimination(SparseLu lu, int[] weights) {
    int n = weights.length;
    this.lu = lu;
    this.weights = weights;
    steps = new int[n];
    x = new double[n];
    reached = new int[n];
    seenAt = new int[n];
    path = new int[n];
    progress = new int[n];
    Arrays.fill(steps, -1);
    Arrays.fill(seenAt, -1);
  }

  /** Takes a column through step k. Returns the row of its pivot, or -1 if it has none. */
  int step(int k, int[] rows, double[] values, int planned) {
    top = x.length;
    for (int entry = 0; entry < rows.length; entry++) {
      x[rows[entry]] = values[entry];
      search(rows[entry], k);
    }
    for (int i = top; i < x.length; i++) {
      if (steps[reached[i]] >= 0) {
        lu.lower[steps[reached[i]]].subtractFrom(x, x[reached[i]]);
      }
    }
    int pivot = pivot(planned);
    if (pivot >= 0) {
      lu.rows[k] = pivot;
      lu.pivots[k] = x[pivot];
      x[pivot] = 0;
      lu.upper[k] = take(true, 1);
      lu.lower[k] = take(false, lu.pivots[k]);
      steps[pivot] = k;
    }
    return pivot;
  }

  /** Searches depth first through the columns of L. A path may be too long for recursion. */
  private void search(int start, int k) {
    if (seenAt[start] == k) {
      return;
    }
    seenAt[start] = k;
    path[0] = start;
    progress[0] = 0;
    for (int depth = 0; depth >= 0; ) {
      int row = path[depth];
      int next = -1;
      if (steps[row] >= 0) {
        int[] below = lu.lower[steps[row]].rows;
        int entry = progress[depth];
        while (entry < below.length && seenAt[below[entry]] == k) {
          entry++;
        }
        progress[depth] = entry;
        next = entry < below.length ? below[entry] : -1;
      }
      if (next < 0) {
        reached[--top] = row;
        depth--;
      } else {
        seenAt[next] = k;
        path[++depth] = next;
        progress[depth] = 0;
      }
    }
  }

  private int pivot(int planned) {
    int best = -1;
    for (int i = top; i < x.length; i++) {
      int row = reached[i];
      if (steps[row] < 0 && x[row] != 0) {
        int lead = best < 0 ? 0 : weight(row, planned) - weight(best, planned);
        best = best < 0 || Math.scalb(Math.abs(x[row]), lead) > Math.abs(x[best]) ? row : best;
      }
    }
    return best;
  }

  private int weight(int row, int planned) {
    return weights[row] + (row == planned ? PREFERENCE : 0);
  }

  /** Moves out the entries in rows that have been pivots, or else those in the others. */
  private Column take(boolean above, double divisor) {
    int count = 0;
    for (int i = top; i < x.length; i++) {
      if (x[reached[i]] != 0 && (steps[reached[i]] >= 0) == above) {
        path[count++] = reached[i];
      }
    }
    Column column = new Column(Arrays.copyOf(path, count), new double[count]);
    for (int entry = 0; entry < count; entry++) {
      column.values[entry] = x[path[entry]] / divisor;
      x[path[entry]] = 0;
    }
    return column;
  }

  /** Numbers the rows of the factors by their steps. */
  void finish() {
    for (int k = 0; k < steps.length; k++) {
      renumber(lu.lower[k].rows);
      renumber(lu.upper[k].rows);
    }
  }

  private void renumber(int[] rows) {
    Arrays.setAll(rows, entry -> steps[rows[entry]]);
  }
}
