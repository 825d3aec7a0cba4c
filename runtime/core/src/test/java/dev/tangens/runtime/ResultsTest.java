package dev.tangens.runtime;

import static com.google.common.truth.Truth.assertThat;

import org.junit.jupiter.api.Test;

final class ResultsTest {
  @Test
  void dualHoldsTwoNumbers() {
    Dual dual = new Dual(9, 6);
    assertThat(dual.value()).isEqualTo(9);
    assertThat(dual.derivative()).isEqualTo(6);
    assertThat(dual.toString()).isEqualTo("Dual[value=9.0, derivative=6.0]");
  }

  @Test
  void tangentPrintsTheContentsOfArrays() {
    double[][] value = {{1, 2}};
    var tangent = new Tangent<>(value, new double[][] {{3, 4}});
    assertThat(tangent.value()).isSameInstanceAs(value);
    assertThat(tangent.toString())
        .isEqualTo("Tangent[value=[[1.0, 2.0]], derivative=[[3.0, 4.0]]]");
  }

  @Test
  void scalarTangentHoldsAMatrix() {
    var derivative = DenseDerivatives.identity(1);
    var tangent = new ScalarTangent<>(2, derivative);
    assertThat(tangent.value()).isEqualTo(2);
    assertThat(tangent.derivative()).isSameInstanceAs(derivative);
    assertThat(tangent.toString()).contains(derivative.toString());
  }
}
