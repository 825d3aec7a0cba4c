package dev.tangens.solvers;

import dev.tangens.runtime.SparsityPattern;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Solves (s I - J) x = b for matrices J of one pattern. */
interface ShiftedSystem {
  /** Factorises, given J's entries row by row. Returns false if the matrix is singular. */
  boolean factor(double shift, double[] jacobian);

  /** Replaces b by x. */
  void solve(double[] b);

  /**
   * Returns a banded solver if some order makes the band narrow or it is full anyway, else a sparse
   * one.
   */
  static ShiftedSystem of(SparsityPattern pattern) {
    int n = pattern.rows();
    Orderings orderings = new Orderings(pattern);
    int[] positions =
        Stream.of(IntStream.range(0, n).toArray(), orderings.cuthillMcKee())
            .min(Comparator.comparingInt(orderings::bandwidth))
            .orElseThrow();
    int width = orderings.bandwidth(positions);
    return width <= 2 * Math.sqrt(n) + 16 || pattern.nonZeros() > 0.2 * n * n
        ? new BandedSystem(pattern, positions, width)
        : new SparseSystem(pattern, orderings.byDegree());
  }
}
