package dev.tangens.runtime;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ColoringTest {
  private static SparsityPattern square(int n, IntFunction<IntStream> columns) {
    return SparsityPattern.of(
        n,
        IntStream.range(0, n)
            .mapToObj(i -> columns.apply(i).filter(j -> j >= 0 && j < n).toArray())
            .toArray(int[][]::new));
  }

  /** The definition: no row has two entries of one colour. */
  private static int checkedCount(SparsityPattern pattern) {
    Coloring coloring = Coloring.of(pattern);
    for (int i = 0; i < pattern.rows(); i++) {
      assertThat(IntStream.of(pattern.columnsOf(i)).map(coloring::colorOf).distinct().count())
          .isEqualTo(pattern.columnsOf(i).length);
    }
    return coloring.count();
  }

  @Test
  void needsFewColoursForStencils() {
    assertThat(checkedCount(square(50, i -> IntStream.of(i - 1, i, i + 1)))).isEqualTo(3);
    assertThat(checkedCount(square(160, i -> IntStream.of(i - 2, i, i ^ 1, i + 2)))).isEqualTo(4);
    int side = 30;
    SparsityPattern grid =
        square(
            side * side,
            i ->
                IntStream.of(
                    i - side,
                    i,
                    i + side,
                    i % side == 0 ? i : i - 1,
                    i % side == side - 1 ? i : i + 1));
    assertThat(checkedCount(grid)).isAtMost(7);
  }

  @Test
  void coloursAnArrowThatWouldTakeHoursIfQuadratic() {
    int n = 500_000;
    assertThat(
            Coloring.of(square(n, i -> i == 0 ? IntStream.range(0, n) : IntStream.of(0, i)))
                .count())
        .isEqualTo(n);
  }

  @Test
  void recoversRandomMatrices() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      int n = random.nextInt(90);
      SparsityPattern pattern =
          square(n, i -> random.ints(random.nextInt(8) == 0 ? 60 : random.nextInt(4), 0, n));
      Coloring coloring = Coloring.of(pattern);
      double[][] seed = coloring.seed();
      double[][] matrix = new double[n][n];
      double[][] compressed = new double[n][checkedCount(pattern)];
      for (int i = 0; i < n; i++) {
        for (int j : pattern.columnsOf(i)) {
          matrix[i][j] = random.nextDouble();
          for (int k = 0; k < coloring.count(); k++) {
            compressed[i][k] += matrix[i][j] * seed[j][k];
          }
        }
      }
      assertThat(Arrays.deepEquals(coloring.decompress(compressed).toArray(), matrix)).isTrue();
    }
  }

  @Test
  void givesCompressedArraysAndMatrixMarket() throws IOException {
    SparseMatrix matrix =
        Coloring.of(SparsityPattern.of(3, new int[][] {{2, 0}, {}, {0}}))
            .decompress(new double[][] {{1, 2}, {0, 0}, {3, 0}});
    assertThat(matrix.rowPointers()).isEqualTo(new int[] {0, 2, 2, 3});
    assertThat(matrix.columnIndices()).isEqualTo(new int[] {0, 2, 0});
    assertThat(matrix.valuesByRow()).isEqualTo(new double[] {1, 2, 3});
    assertThat(matrix.columnPointers()).isEqualTo(new int[] {0, 2, 2, 3});
    assertThat(matrix.rowIndices()).isEqualTo(new int[] {0, 2, 0});
    assertThat(matrix.valuesByColumn()).isEqualTo(new double[] {1, 3, 2});
    StringBuilder text = new StringBuilder();
    matrix.writeMatrixMarket(text);
    assertThat(text.toString())
        .isEqualTo(
            "%%MatrixMarket matrix coordinate real general\n3 3 3\n1 1 1.0\n1 3 2.0\n3 1 3.0\n");
  }

  @Test
  void aPictureOfALargeMatrixStaysSmall() {
    String svg = Coloring.of(square(100_000, i -> IntStream.of(i - 1, i, i + 1))).toSvg();
    assertThat(svg).contains("3 colours");
    assertThat(svg.length()).isLessThan(5_000);
  }
}
