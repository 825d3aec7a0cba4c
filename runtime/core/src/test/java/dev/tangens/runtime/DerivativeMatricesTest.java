package dev.tangens.runtime;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The dense and the sparse matrix behave alike, so each test runs on both. */
final class DerivativeMatricesTest {
  /** The methods that the two types share by name. */
  private record View(
      int elements,
      int directions,
      Supplier<double[][]> toArray,
      BiFunction<Integer, Integer, Double> get,
      IntFunction<double[]> direction,
      BiFunction<Integer, Object, Object> shaped,
      String text) {
    static View of(Object matrix) {
      if (matrix instanceof DenseDerivatives m) {
        return new View(
            m.elements(),
            m.directions(),
            m::toArray,
            m::get,
            m::direction,
            m::direction,
            m.toString());
      }
      var m = (SparseDerivatives) matrix;
      return new View(
          m.elements(),
          m.directions(),
          m::toArray,
          m::get,
          m::direction,
          m::direction,
          m.toString());
    }
  }

  enum Storage {
    DENSE,
    SPARSE;

    private View of(double[]... rows) {
      return View.of(this == DENSE ? DenseDerivatives.of(rows) : SparseDerivatives.of(rows));
    }

    private View identity(int n) {
      return View.of(this == DENSE ? DenseDerivatives.identity(n) : SparseDerivatives.identity(n));
    }

    private View zeros(int elements, int directions) {
      return View.of(
          this == DENSE
              ? DenseDerivatives.zeros(elements, directions)
              : SparseDerivatives.zeros(elements, directions));
    }
  }

  private static double[][] sample() {
    return new double[][] {{1, 0}, {0, 2}, {3, 4}};
  }

  @ParameterizedTest
  @EnumSource
  void hasARowPerElementAndAColumnPerDirection(Storage storage) {
    View matrix = storage.of(sample());
    assertThat(matrix.elements).isEqualTo(3);
    assertThat(matrix.directions).isEqualTo(2);
    assertThat(matrix.get.apply(2, 0)).isEqualTo(3);
    assertThat(matrix.get.apply(0, 1)).isEqualTo(0);
    assertThat(matrix.direction.apply(1)).isEqualTo(new double[] {0, 2, 4});
  }

  @ParameterizedTest
  @EnumSource
  void makesIdentitiesAndZeros(Storage storage) {
    assertThat(storage.identity(2).toArray.get()).isEqualTo(new double[][] {{1, 0}, {0, 1}});
    assertThat(storage.identity(0).toArray.get()).isEmpty();
    assertThat(storage.zeros(2, 3).toArray.get()).isEqualTo(new double[2][3]);
    assertThat(storage.zeros(0, 3).directions).isEqualTo(3);
    assertThat(storage.zeros(3, 0).elements).isEqualTo(3);
  }

  @ParameterizedTest
  @EnumSource
  void sharesNoArrayWithItsUser(Storage storage) {
    double[][] rows = sample();
    View matrix = storage.of(rows);
    rows[0][0] = 9;
    matrix.toArray.get()[1][1] = 9;
    matrix.direction.apply(0)[2] = 9;
    assertThat(matrix.toArray.get()).isEqualTo(sample());
  }

  @ParameterizedTest
  @EnumSource
  void keepsEntriesThatAreNotFinite(Storage storage) {
    double[][] rows = {{Double.NaN, 0, Double.NEGATIVE_INFINITY}};
    assertThat(storage.of(rows).toArray.get()).isEqualTo(rows);
  }

  @ParameterizedTest
  @EnumSource
  void showsADirectionInTheShapeOfTheValue(Storage storage) {
    double[][] value = {{7}, null, {}, {7, 7}};
    assertThat(storage.of(sample()).shaped.apply(1, value))
        .isEqualTo(new double[][] {{0}, null, {}, {2, 4}});
    assertThat(value[0][0]).isEqualTo(7);
  }

  @ParameterizedTest
  @EnumSource
  void refusesWrongShapes(Storage storage) {
    View matrix = storage.of(sample());
    assertThat(
            assertThrows(
                IllegalArgumentException.class, () -> matrix.shaped.apply(0, new double[5])))
        .hasMessageThat()
        .containsMatch("5.*3");
    assertThrows(IllegalArgumentException.class, () -> matrix.shaped.apply(0, new int[3]));
    assertThrows(IllegalArgumentException.class, () -> storage.of(new double[1], new double[2]));
    assertThrows(IllegalArgumentException.class, () -> storage.zeros(1, -1));
    assertThrows(IllegalArgumentException.class, () -> storage.identity(-1));
  }

  @ParameterizedTest
  @EnumSource
  void refusesIndicesOutsideTheMatrix(Storage storage) {
    View matrix = storage.of(sample());
    assertThrows(IndexOutOfBoundsException.class, () -> matrix.get.apply(3, 0));
    assertThrows(IndexOutOfBoundsException.class, () -> matrix.get.apply(0, 2));
    assertThrows(IndexOutOfBoundsException.class, () -> matrix.direction.apply(-1));
  }

  @ParameterizedTest
  @EnumSource
  void printsItsSizeAndNoMoreThanACorner(Storage storage) {
    assertThat(storage.of(sample()).text).contains("3 x 2");
    assertThat(storage.of(sample()).text).contains("[3.0, 4.0]");
    assertThat(storage.identity(300).text.length()).isLessThan(2_000);
  }

  @Test
  void sparseStoresOnlyWhatIsNotZero() {
    assertThat(SparseDerivatives.of(sample()).nonZeros()).isEqualTo(4);
    assertThat(SparseDerivatives.identity(200_000).nonZeros()).isEqualTo(200_000);
  }
}
