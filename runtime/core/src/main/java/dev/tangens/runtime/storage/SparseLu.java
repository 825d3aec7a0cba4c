package dev.tangens.runtime.storage;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The factors P R A C Q = L U of a sparse square matrix, with R and C as in {@link Lu}. A matching
 * plans a pivot for each column, Q orders those so that they make little fill, and P departs from
 * the plan where a pivot turns out small.
 */
public final class SparseLu {
  /** The entries of a column of L or U, without the diagonal. */
  public static final class Column {
    /** The row of each entry. */
    public final int[] rows;

    /** The value of each entry. */
    public final double[] values;

    Column(int[] rows, double[] values) {
      this.rows = rows;
      this.values = values;
    }

    void subtractFrom(double[] x, double factor) {
      for (int entry = 0; entry < rows.length && factor != 0; entry++) {
        x[rows[entry]] -= factor * values[entry];
      }
    }

    double dot(double[] x) {
      double sum = 0;
      for (int entry = 0; entry < rows.length; entry++) {
        sum += values[entry] * x[rows[entry]];
      }
      return sum;
    }

    void addMagnitudes(double[] x, double factor) {
      for (int entry = 0; entry < rows.length; entry++) {
        x[rows[entry]] += Math.abs(factor * values[entry]);
      }
    }
  }

  /** L, whose diagonal is 1. */
  public final Column[] lower;

  /** U. */
  public final Column[] upper;

  /** The diagonal of U. */
  public final double[] pivots;

  /** The row of A that each row of the factors came from. */
  public final int[] rows;

  /** The column of A that each column of the factors came from. */
  public final int[] columns;

  /** That of the transpose, since the matrix is held by columns. */
  private final Balance balance;

  private final boolean singular;

  /** Factorises a matrix of compressed columns. If it is singular, the factors mean nothing. */
  public SparseLu(int[] starts, int[] indices, double[] entries) {
    int n = starts.length - 1;
    lower = new Column[n];
    upper = new Column[n];
    pivots = new double[n];
    rows = new int[n];
    int[][] pattern = new int[n][];
    double[][] values = new double[n][];
    for (int j = 0; j < n; j++) {
      pattern[j] = new int[starts[j + 1] - starts[j]];
      values[j] = new double[pattern[j].length];
      int count = 0;
      for (int entry = starts[j]; entry < starts[j + 1]; entry++) {
        pattern[j][count] = indices[entry];
        values[j][count] = entries[entry];
        count += entries[entry] == 0 ? 0 : 1;
      }
      pattern[j] = Arrays.copyOf(pattern[j], count);
      values[j] = Arrays.copyOf(values[j], count);
    }
    balance = new Balance(values, pattern);
    for (int j = 0; j < n; j++) {
      for (int entry = 0; entry < values[j].length; entry++) {
        values[j][entry] =
            Math.scalb(values[j][entry], balance.rows[j] + balance.columns[pattern[j][entry]]);
      }
    }
    SparseMatching matching = new SparseMatching(pattern, values);
    columns = matching.complete ? MinimumDegree.order(graph(pattern, matching.rowOf)) : new int[n];
    singular =
        !matching.complete
            || !eliminate(pattern, values, matching)
            || condition() >= Conditioning.SINGULAR;
  }

  /** Joins two columns if either has an entry in the other's planned row. */
  private static int[][] graph(int[][] pattern, int[] rowOf) {
    int n = pattern.length;
    int[] columnOf = inverse(rowOf);
    int[] counts = rowLengths(pattern);
    int[][] graph = new int[n][];
    Arrays.setAll(graph, j -> new int[pattern[j].length + counts[rowOf[j]]]);
    Arrays.fill(counts, 0);
    for (int j = 0; j < n; j++) {
      for (int row : pattern[j]) {
        int other = columnOf[row];
        graph[j][counts[j]++] = other;
        graph[other][counts[other]++] = j;
      }
    }
    int[] seenBy = new int[n];
    Arrays.fill(seenBy, -1);
    for (int j = 0; j < n; j++) {
      seenBy[j] = j;
      int count = 0;
      for (int other : graph[j]) {
        if (seenBy[other] != j) {
          seenBy[other] = j;
          graph[j][count++] = other;
        }
      }
      graph[j] = Arrays.copyOf(graph[j], count);
    }
    return graph;
  }

  private static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int i = 0; i < inverse.length; i++) {
      inverse[permutation[i]] = i;
    }
    return inverse;
  }

  private static int[] rowLengths(int[][] pattern) {
    int[] lengths = new int[pattern.length];
    for (int[] column : pattern) {
      for (int row : column) {
        lengths[row]++;
      }
    }
    return lengths;
  }

  /** Returns whether every column has a pivot. */
  private boolean eliminate(int[][] pattern, double[][] values, SparseMatching matching) {
    // A row counts by its sum and not by its largest entry, since a full row is a ruinous pivot.
    int[] weights = rowLengths(pattern);
    Arrays.setAll(weights, i -> matching.weights[i] - Math.getExponent((double) weights[i]));
    Elimination elimination = new Elimination(this, weights);
    int[] rowOf = matching.rowOf;
    int[] columnOf = inverse(rowOf);
    for (int k = 0; k < columns.length; k++) {
      int j = columns[k];
      int pivot = elimination.step(k, pattern[j], values[j], rowOf[j]);
      if (pivot < 0) {
        return false;
      }
      // The column that has lost its planned row gets the one that was passed over.
      columnOf[rowOf[j]] = columnOf[pivot];
      rowOf[columnOf[pivot]] = rowOf[j];
    }
    elimination.finish();
    return true;
  }

  /**
   * Estimates the spectral radius of |inverse(L U)| |L| |U| by the power method. Near a singular
   * matrix the inverse has rank one, so the signs of a left null vector stand in for its absolute
   * value, and the result is what {@link Conditioning} computes. It is NaN after an overflow.
   */
  private double condition() {
    int n = pivots.length;
    double[] x = new double[n];
    double[] signs = new double[n];
    Arrays.setAll(x, Conditioning::arbitrary);
    Arrays.setAll(signs, k -> pivots[k] * Conditioning.arbitrary((long) n + k));
    substituteTransposed(signs);
    double growth = 0;
    for (int round = 0; round < 4; round++) {
      double[] next = new double[n];
      for (int k = 0; k < n; k++) {
        next[k] += Math.abs(pivots[k] * x[k]);
        upper[k].addMagnitudes(next, x[k]);
      }
      for (int k = n - 1; k >= 0; k--) {
        lower[k].addMagnitudes(next, next[k]);
      }
      Arrays.setAll(next, k -> signs[k] < 0 ? -next[k] : next[k]);
      substitute(next);
      double largest = Arrays.stream(next).map(Math::abs).max().orElse(0);
      Arrays.setAll(x, k -> next[k] / largest);
      growth = Double.isFinite(largest) ? largest : Double.NaN;
    }
    return growth;
  }

  private void substitute(double[] x) {
    for (int k = 0; k < x.length; k++) {
      lower[k].subtractFrom(x, x[k]);
    }
    for (int k = x.length - 1; k >= 0; k--) {
      x[k] /= pivots[k];
      upper[k].subtractFrom(x, x[k]);
    }
  }

  private void substituteTransposed(double[] x) {
    for (int k = 0; k < x.length; k++) {
      x[k] = (x[k] - upper[k].dot(x)) / pivots[k];
    }
    for (int k = x.length - 1; k >= 0; k--) {
      x[k] -= lower[k].dot(x);
    }
  }

  /** Returns whether the matrix is singular to working precision, as {@link Lu#isSingular} does. */
  public boolean isSingular() {
    return singular;
  }

  /** Returns the entry of R for a row of the factors. */
  public double rowScale(int k) {
    return Math.scalb(1.0, balance.columns[rows[k]]);
  }

  /** Returns the entry of C for a column of the factors. */
  public double columnScale(int k) {
    return Math.scalb(1.0, balance.rows[columns[k]]);
  }

  /** Returns x such that the transpose of A times x is b. */
  public double[] solveTransposed(double[] b) {
    double[] y = new double[b.length];
    Arrays.setAll(y, k -> b[columns[k]] * columnScale(k));
    substituteTransposed(y);
    double[] x = new double[b.length];
    for (int k = 0; k < x.length; k++) {
      x[rows[k]] = y[k] * rowScale(k);
    }
    return x;
  }

  /** Returns about how much memory the factors take. */
  public long bytes() {
    return IntStream.range(0, pivots.length)
        .mapToLong(k -> 160 + 12L * (lower[k].rows.length + upper[k].rows.length))
        .sum();
  }
}
