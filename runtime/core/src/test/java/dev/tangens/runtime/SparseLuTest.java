package dev.tangens.runtime;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.collect.Range;
import dev.tangens.runtime.storage.Lu;
import dev.tangens.runtime.storage.SparseLu;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A right-hand side is made from a known solution, and the dense factors judge singularity. */
class SparseLuTest {
  private final Random random = new Random(1);

  /** Takes the rows in which each column has entries. */
  private static SparseLu factorise(int n, IntFunction<int[]> rowsOf, Entries entries) {
    int[][] rows = IntStream.range(0, n).mapToObj(rowsOf).toArray(int[][]::new);
    int[] starts = new int[n + 1];
    for (int j = 0; j < n; j++) {
      starts[j + 1] = starts[j] + rows[j].length;
    }
    return new SparseLu(
        starts,
        Stream.of(rows).flatMapToInt(IntStream::of).toArray(),
        IntStream.range(0, n)
            .boxed()
            .flatMapToDouble(j -> IntStream.of(rows[j]).mapToDouble(i -> entries.at(i, j)))
            .toArray());
  }

  private interface Entries {
    double at(int row, int column);
  }

  /** Zeros are stored too, as a Jacobian may have them. */
  private static SparseLu factorise(double[][] a) {
    return factorise(a.length, j -> IntStream.range(0, a.length).toArray(), (i, j) -> a[i][j]);
  }

  /** Returns a matrix whose rows are those of a diagonally dominant one, in any order. */
  private double[][] shuffled(int n) {
    List<Integer> order = IntStream.range(0, n).boxed().collect(Collectors.toList());
    Collections.shuffle(order, random);
    double[][] a = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < 3; k++) {
        a[order.get(i)][random.nextInt(n)] = random.nextDouble(-1, 1);
      }
      a[order.get(i)][i] = 3.5;
    }
    return a;
  }

  @Test
  void solvesWhateverTheOrderAndTheUnits() {
    for (int trial = 0; trial < 300; trial++) {
      int n = 1 + random.nextInt(60);
      int decades = new int[] {0, 8, 120}[trial % 3];
      double[] rows = random.doubles(n, -1, 1).map(u -> Math.pow(10, u * decades)).toArray();
      double[] columns = random.doubles(n, -1, 1).map(u -> Math.pow(10, u * decades)).toArray();
      double[][] a = shuffled(n);
      double[] x = random.doubles(n, 1, 2).toArray();
      double[] b = new double[n];
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          b[j] += a[i][j] * x[i] * columns[j];
          a[i][j] *= rows[i] * columns[j];
        }
      }
      SparseLu lu = factorise(a);
      assertWithMessage("trial %s is singular", trial).that(lu.isSingular()).isFalse();
      double[] found = lu.solveTransposed(b);
      for (int i = 0; i < n; i++) {
        assertWithMessage("trial %s", trial).that(found[i] * rows[i]).isWithin(1e-11).of(x[i]);
      }
    }
  }

  @Test
  void findsTheSameMatricesSingularAsDenseFactorsDo() {
    int singular = 0;
    for (int trial = 0; trial < 2000; trial++) {
      int n = 2 + random.nextInt(10);
      double[][] a = new double[n][n];
      for (int entry = 0; entry < 4 * n; entry++) {
        a[random.nextInt(n)][random.nextInt(n)] = 0.1 * random.nextInt(-3, 4);
      }
      if (trial % 4 == 0) {
        for (int j = 0; j < n; j++) {
          a[0][j] = 0.3 * a[1][j] + 0.7 * a[n - 1][j];
        }
      }
      boolean expected = new Lu(a).isSingular();
      assertWithMessage("trial %s", trial).that(factorise(a).isSingular()).isEqualTo(expected);
      singular += expected ? 1 : 0;
    }
    assertThat(singular).isIn(Range.open(500, 1500));
  }

  @Test
  void aGridMakesLittleFill() {
    int side = 100;
    SparseLu lu =
        factorise(
            side * side,
            j ->
                IntStream.of(j - side, j - 1, j, j + 1, j + side)
                    .filter(i -> i >= 0 && i < side * side)
                    .filter(i -> i / side == j / side || i % side == j % side)
                    .toArray(),
            (i, j) -> i == j ? 4 : -1);
    assertThat(lu.isSingular()).isFalse();
    // In the given order, the band would take 24 MB.
    assertThat(lu.bytes()).isLessThan(8 << 20);
  }

  @Test
  void aFullRowAndColumnMakeNoFill() {
    int n = 10_000;
    SparseLu lu =
        factorise(
            n,
            j -> j == 0 ? IntStream.range(0, n).toArray() : new int[] {0, j},
            (i, j) -> i == j ? 0.5 : 1);
    assertThat(lu.isSingular()).isFalse();
    assertThat(lu.bytes()).isLessThan(200L * n);
  }
}
