package dev.tangens.it.benchmark;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AgreementTest {
  @Test
  void allContendersAgree() {
    assertDoesNotThrow(Benchmarks::checkAgreement);
  }

  @ParameterizedTest
  @ValueSource(doubles = {6.00001, Double.NaN})
  void namesAContenderWithAWrongSlope(double wrong) {
    double[] value = {9};
    var square = new Agreement(value, (direction, slope) -> slope[0] = 6 * direction[0]);

    var thrown =
        assertThrows(
            IllegalStateException.class,
            () -> square.check("peer", Seed.identity(1), value, k -> new double[] {wrong}));

    assertThat(thrown).hasMessageThat().startsWith("peer's direction 0 is " + wrong);
  }
}
