package dev.tangens.solvers;

import dev.tangens.runtime.SparsityPattern;
import java.util.Arrays;
import java.util.stream.IntStream;

/** LU with partial pivoting within a band. A dense matrix is the widest band. */
final class BandedSystem implements ShiftedSystem {
  private final int n;
  private final int width;
  private final int stride;
  private final int[] positions;
  private final int[] places;
  private final int[] pivots;
  private final double[] band;
  private final double[] x;

  BandedSystem(SparsityPattern pattern, int[] positions, int width) {
    this.n = pattern.rows();
    this.width = width;
    // Swapping rows lets the upper triangle grow to twice the width.
    this.stride = Math.min(3 * width, n);
    this.positions = positions;
    this.places =
        IntStream.range(0, n)
            .flatMap(
                i -> IntStream.of(pattern.columnsOf(i)).map(j -> at(positions[i], positions[j])))
            .toArray();
    this.pivots = new int[n];
    this.band = new double[Math.addExact(Math.multiplyExact(n, stride), n)];
    this.x = new double[n];
  }

  private int at(int row, int column) {
    return row * stride + column;
  }

  @Override
  public boolean factor(double shift, double[] jacobian) {
    Arrays.fill(band, 0);
    for (int entry = 0; entry < places.length; entry++) {
      band[places[entry]] = -jacobian[entry];
    }
    for (int i = 0; i < n; i++) {
      band[at(i, i)] += shift;
    }
    for (int k = 0; k < n; k++) {
      int lastRow = Math.min(n - 1, k + width);
      int lastColumn = Math.min(n - 1, k + 2 * width);
      int pivot = k;
      for (int i = k + 1; i <= lastRow; i++) {
        pivot = Math.abs(band[at(i, k)]) > Math.abs(band[at(pivot, k)]) ? i : pivot;
      }
      pivots[k] = pivot;
      for (int j = k; j <= lastColumn && pivot != k; j++) {
        double upper = band[at(k, j)];
        band[at(k, j)] = band[at(pivot, j)];
        band[at(pivot, j)] = upper;
      }
      if (band[at(k, k)] == 0) {
        return false;
      }
      band[at(k, k)] = 1 / band[at(k, k)];
      for (int i = k + 1; i <= lastRow; i++) {
        double factor = band[at(i, k)] * band[at(k, k)];
        band[at(i, k)] = factor;
        for (int j = k + 1; j <= lastColumn && factor != 0; j++) {
          band[at(i, j)] -= factor * band[at(k, j)];
        }
      }
    }
    return true;
  }

  @Override
  public void solve(double[] b) {
    for (int i = 0; i < n; i++) {
      x[positions[i]] = b[i];
    }
    for (int k = 0; k < n; k++) {
      double top = x[pivots[k]];
      x[pivots[k]] = x[k];
      x[k] = top;
      for (int i = Math.min(n - 1, k + width); i > k; i--) {
        x[i] -= band[at(i, k)] * top;
      }
    }
    for (int k = n - 1; k >= 0; k--) {
      double sum = x[k];
      for (int j = Math.min(n - 1, k + 2 * width); j > k; j--) {
        sum -= band[at(k, j)] * x[j];
      }
      x[k] = sum * band[at(k, k)];
    }
    for (int i = 0; i < n; i++) {
      b[i] = x[positions[i]];
    }
  }
}
