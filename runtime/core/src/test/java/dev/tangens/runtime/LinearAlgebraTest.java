package dev.tangens.runtime;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tangens.runtime.storage.Lu;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Matrices of small integers have exact cofactors, and scaling acts on those in a known way. */
class LinearAlgebraTest {
  private final Random random = new Random(1);

  private static double[][] matrix(int n, IntBinaryOperator entry) {
    double[][] a = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        a[i][j] = entry.applyAsInt(i, j);
      }
    }
    return a;
  }

  private static double[][] scaled(double[][] a, double[] rows, double[] columns) {
    double[][] b = new double[a.length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        b[i][j] = a[i][j] * rows[i] * columns[j];
      }
    }
    return b;
  }

  private double[] scales(int n, int decades) {
    return random.doubles(n, -1, 1).map(u -> Math.pow(10, u * decades)).toArray();
  }

  private static double cofactor(double[][] a, int row, int column) {
    double[][] minor =
        matrix(a.length - 1, (i, j) -> (int) a[i < row ? i : i + 1][j < column ? j : j + 1]);
    return ((row + column) % 2 == 0 ? 1 : -1) * expand(minor);
  }

  private static double expand(double[][] a) {
    return a.length == 0
        ? 1
        : IntStream.range(0, a.length).mapToDouble(j -> a[0][j] * cofactor(a, 0, j)).sum();
  }

  private static void assertSingular(double[][] a) {
    String shown = Arrays.deepToString(a);
    var error =
        assertThrows(
            ArithmeticException.class, () -> LinearAlgebra.solve(a, new double[a.length]), shown);
    assertThat(error).hasMessageThat().contains("singular");
    assertThrows(ArithmeticException.class, () -> LinearAlgebra.inverse(a), shown);
  }

  @Test
  void refusesWhatRoundingAloneMakesRegular() {
    assertSingular(new double[][] {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}});
    assertSingular(new double[][] {{0.1, 0.2, 0.3}, {0.4, 0.5, 0.6}, {0.7, 0.8, 0.9}});
    for (int trial = 0; trial < 300; trial++) {
      int n = 2 + random.nextInt(40);
      double[][] left = matrix(n, (i, j) -> j == 0 ? 0 : random.nextInt(-9, 10));
      double[][] a = LinearAlgebra.multiply(left, matrix(n, (i, j) -> random.nextInt(-9, 10)));
      assertSingular(scaled(a, scales(n, trial % 3 * 50), scales(n, trial % 2 * 100)));
    }
  }

  private static double[][] hilbert(int n) {
    return IntStream.range(0, n)
        .mapToObj(i -> IntStream.range(0, n).mapToDouble(j -> 1.0 / (i + j + 1)).toArray())
        .toArray(double[][]::new);
  }

  @Test
  void solvesAnIllConditionedSystemWhileDigitsRemain() {
    // The first entry of the inverse of Hilbert's matrix is n squared.
    assertThat(LinearAlgebra.inverse(hilbert(10))[0][0]).isWithin(0.1).of(100);
    assertSingular(hilbert(14));
  }

  @Test
  void scalingChangesNeitherTheVerdictNorTheAccuracy() {
    for (int trial = 0; trial < 3000; trial++) {
      int n = 1 + random.nextInt(6);
      double[][] a = matrix(n, (i, j) -> random.nextInt(3) == 0 ? 0 : random.nextInt(-5, 6));
      double[] rows = scales(n, trial % 4 * 45);
      double[] columns = scales(n, trial % 3 * 70);
      double[][] b = scaled(a, rows, columns);
      double det = expand(a);
      if (det == 0) {
        assertSingular(b);
        continue;
      }
      double[][] inverse = LinearAlgebra.inverse(b);
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          assertWithMessage("%s", Arrays.deepToString(b))
              .that(inverse[j][i] * rows[i] * columns[j] * det)
              .isWithin(1e-8)
              .of(cofactor(a, i, j));
        }
      }
    }
  }

  @Test
  void theAdjugateScalesWithTheMatrix() {
    for (int trial = 0; trial < 3000; trial++) {
      int n = 2 + random.nextInt(4);
      double[][] a = matrix(n, (i, j) -> random.nextInt(3) == 0 ? 0 : random.nextInt(-5, 6));
      double[] rows = scales(n, 25);
      double[] columns = scales(n, 25);
      double all =
          IntStream.range(0, n).mapToDouble(i -> rows[i] * columns[i]).reduce(1, (x, y) -> x * y);
      double[][] adjugate = new Lu(scaled(a, rows, columns)).adjugate();
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          assertWithMessage("%s", Arrays.deepToString(scaled(a, rows, columns)))
              .that(adjugate[j][i] / all * rows[i] * columns[j])
              .isWithin(1e-9)
              .of(cofactor(a, i, j));
        }
      }
    }
  }

  @Test
  void aLongProductOfPivotsDoesNotOverflowOnTheWay() {
    double[] pivots = IntStream.range(0, 60).mapToDouble(i -> i < 30 ? 1e20 : 1e-20).toArray();
    double[] ones = scales(60, 0);
    double[][] adjugate =
        new Lu(scaled(matrix(60, (i, j) -> i == j ? 1 : 0), pivots, ones)).adjugate();
    assertThat(adjugate[0][0]).isWithin(1e-33).of(1e-20);
    assertThat(adjugate[59][59]).isWithin(1e7).of(1e20);
  }

  @Test
  void solvesAChainWhoseUnitsGrowAlongIt() {
    int n = 80;
    double[][] a = matrix(n, (i, j) -> i == j ? 4 : Math.abs(i - j) == 1 ? -1 : 0);
    double[] ones = scales(n, 0);
    double[] b = LinearAlgebra.multiply(a, ones);
    for (double ratio : new double[] {0.01, 0.1, 10, 100}) {
      double[] units = IntStream.range(0, n).mapToDouble(i -> Math.pow(ratio, i)).toArray();
      double[] right = IntStream.range(0, n).mapToDouble(i -> b[i] * units[i]).toArray();
      double[] byRows = LinearAlgebra.solve(scaled(a, units, ones), right);
      double[] byColumns = LinearAlgebra.solve(scaled(a, ones, units), b);
      for (int i = 0; i < n; i++) {
        assertThat(byRows[i]).isWithin(1e-12).of(1);
        assertThat(byColumns[i] * units[i]).isWithin(1e-12).of(1);
      }
    }
  }
}
