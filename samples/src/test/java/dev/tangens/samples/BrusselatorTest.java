package dev.tangens.samples;

import static com.google.common.truth.Truth.assertThat;

import dev.tangens.runtime.DenseDerivatives;
import dev.tangens.runtime.SparseDerivatives;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class BrusselatorTest {
  private static final int UNKNOWNS = 160;

  private final double[] y = Brusselator.initialState(UNKNOWNS / 2);

  @Test
  void jacobianHasThePublishedNumberOfEntries() {
    assertThat(jacobian().nonZeros()).isEqualTo(636);
  }

  @Test
  void compressedSeedRevealsEveryEntry() {
    var seed = DenseDerivatives.of(Brusselator.compressedSeed(UNKNOWNS));
    var compressed = DenseDerivatives.zeros(UNKNOWNS, seed.directions());
    BrusselatorTangents.rhsTangent(y, seed, new double[UNKNOWNS], compressed);

    double[][] whole = jacobian().toArray();
    double[][] revealed = compressed.toArray();
    for (int i = 0; i < UNKNOWNS; i++) {
      assertThat(entries(revealed[i]))
          .usingTolerance(1e-12)
          .containsExactly(entries(whole[i]))
          .inOrder();
    }
  }

  private SparseDerivatives jacobian() {
    var jacobian = SparseDerivatives.zeros(UNKNOWNS, UNKNOWNS);
    BrusselatorTangents.rhsTangent(
        y, SparseDerivatives.identity(UNKNOWNS), new double[UNKNOWNS], jacobian);
    return jacobian;
  }

  private static double[] entries(double[] row) {
    return Arrays.stream(row).filter(entry -> entry != 0).sorted().toArray();
  }
}
