package dev.tangens.samples;

import static com.google.common.truth.Truth.assertThat;

import dev.tangens.runtime.DenseDerivatives;
import org.junit.jupiter.api.Test;

class LennardJonesTest {
  @Test
  void twoAtomsAtUnitDistanceRepelWithForce24() {
    double[] x = {0, 0, 0, 0, 1, 0};

    var energy = LennardJonesTangents.energyTangent(x, DenseDerivatives.identity(6));

    assertThat(energy.value()).isEqualTo(0.0);
    assertThat(energy.derivative().toArray()[0])
        .usingTolerance(1e-13)
        .containsExactly(new double[] {0, 24, 0, 0, -24, 0})
        .inOrder();
  }
}
