package dev.tangens.samples;

import static com.google.common.truth.Truth.assertThat;

import dev.tangens.runtime.SparseMatrix;
import org.junit.jupiter.api.Test;

class ControlSamplesTest {
  private static final double[] X = {0.05, 1.3, 1};
  private static final double[] COLD = {0, 0};
  private static final double[] WARM = FixedPoint.iterate(X, COLD, false);
  private static final double[][] EXACT = {
    {0.244191904239825, -0.0459834609131455, -0.000556133019610185},
    {0.879604256036237, 0.0127657282316014, -0.00200324811133367}
  };

  /** Returns the largest row sum of absolute errors. */
  private static double error(SparseMatrix jacobian) {
    double error = 0;
    for (int i = 0; i < 2; i++) {
      double sum = 0;
      for (int j = 0; j < 3; j++) {
        sum += Math.abs(jacobian.get(i, j) - EXACT[i][j]);
      }
      error = Math.max(error, sum);
    }
    return error;
  }

  @Test
  void aLoopMustWaitForItsDerivatives() {
    assertThat(error(FixedPointTangents.iterateJacobian(X, COLD, false))).isWithin(2e-8).of(3e-8);
    assertThat(error(FixedPointTangents.iterateJacobian(X, WARM, false))).isWithin(1e-3).of(0.085);
    assertThat(error(FixedPointTangents.iterateJacobian(X, WARM, true))).isWithin(3e-10).of(6e-10);
  }

  @Test
  void theEquationIsAsAccurateFromAWarmStart() {
    assertThat(error(FixedPointTangents.solveJacobian(X, COLD))).isLessThan(1e-9);
    assertThat(error(FixedPointTangents.solveJacobian(X, WARM))).isLessThan(1e-9);
  }

  @Test
  void theEnzymeGradientIsTheSameBothWays() {
    double[] x = {0.25, 0.39, 0.415, 0.39};
    double[] gradient = {
      0.133576453251896, -0.000747534955131385, -0.00900556157739245, 0.0111355350733285
    };
    assertThat(Enzyme.direct(x)).isWithin(1e-16).of(0.00531317227210854);
    assertThat(EnzymeTangents.directGradient(x))
        .usingTolerance(1e-14)
        .containsExactly(gradient)
        .inOrder();
    assertThat(EnzymeTangents.boxedGradient(x))
        .usingTolerance(1e-14)
        .containsExactly(gradient)
        .inOrder();
  }

  @Test
  void aSuppliedRuleJoinsTheChain() {
    // W(e) is 1, and the slope of W(exp(v)) is W / (1 + W).
    assertThat(OwnFunctionTangents.currentTangent(1, 1).derivative()).isWithin(1e-15).of(0.5);
  }
}
