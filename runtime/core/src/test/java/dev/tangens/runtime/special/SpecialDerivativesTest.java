package dev.tangens.runtime.special;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the integration tests' table cannot reach: high orders, the domains' ends, huge shapes. */
final class SpecialDerivativesTest {
  private static final double EULER = 0.5772156649015329;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private interface Derivative {
    double at(double[] x, int[] n);
  }

  private record Sample(String name, Derivative derivative, List<Double> point) {}

  private static Sample sample(String name, Derivative derivative, Double... point) {
    return new Sample(name, derivative, List.of(point));
  }

  static List<Sample> samples() {
    Derivative p = (x, n) -> GammaIntegral.regularized(x[0], x[1], n[0], n[1]);
    Derivative i = (x, n) -> BetaIntegral.regularized(x[0], x[1], x[2], n[0], n[1], n[2]);
    return List.of(
        sample("erf", (x, n) -> ErrorFunction.erf(x[0], n[0]), 0.3),
        sample("erfcx", (x, n) -> ErrorFunction.erfcx(x[0], n[0]), 1.0),
        sample("erfcx", (x, n) -> ErrorFunction.erfcx(x[0], n[0]), -1.0),
        sample("digamma", (x, n) -> Polygamma.of(x[0], n[0]), 2.0),
        sample("digamma", (x, n) -> Polygamma.of(x[0], n[0]), -2.4),
        sample("Stirling", (x, n) -> SaddlePoint.stirlingError(x[0], n[0]), 3.0),
        sample("deviance", (x, n) -> SaddlePoint.deviance(x[0], x[1], n[0], n[1]), 3.0, 2.0),
        sample("P", p, 2.0, 3.0),
        sample("P", p, 0.5, 0.75),
        sample("P", p, 10.0, 7.0),
        sample("lower", (x, n) -> GammaIntegral.lower(x[0], x[1], n[0], n[1]), 1.0, 2.5),
        sample("upper", (x, n) -> GammaIntegral.upper(x[0], x[1], n[0], n[1]), 3.0, 2.5),
        sample("I", i, 0.3, 1.0, 2.0),
        sample("I", i, 0.7, 10.0, 12.0),
        sample("B", (x, n) -> BetaIntegral.lower(x[0], x[1], x[2], n[0], n[1], n[2]), .6, 2., 3.),
        sample("Bc", (x, n) -> BetaIntegral.upper(x[0], x[1], x[2], n[0], n[1], n[2]), .2, 2., 3.));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void eachOrderIsTheSlopeOfTheOneBefore(Sample sample) {
    int inputs = sample.point().size();
    for (int first = 0; first < inputs; first++) {
      int[] orders = new int[inputs];
      orders[first] = 1;
      checkAbove(sample, orders);
    }
  }

  private static void checkAbove(Sample sample, int[] orders) {
    for (int input = 0; input < orders.length && IntStream.of(orders).sum() < 4; input++) {
      double step = 0x1p-10;
      double slope = 0;
      double[] weights = {45.0 / 60, -9.0 / 60, 1.0 / 60};
      for (int k = 1; k <= weights.length; k++) {
        double rise = at(sample, orders, input, k * step) - at(sample, orders, input, -k * step);
        slope += weights[k - 1] * rise / step;
      }
      int[] raised = orders.clone();
      raised[input]++;
      assertWithMessage("orders %s", Arrays.toString(raised))
          .that(at(sample, raised, input, 0))
          .isWithin(1e-8 * Math.abs(slope) + 1e-10)
          .of(slope);
      checkAbove(sample, raised);
    }
  }

  private static double at(Sample sample, int[] orders, int input, double shift) {
    double[] x = sample.point().stream().mapToDouble(Double::doubleValue).toArray();
    x[input] += shift;
    return sample.derivative().at(x, orders);
  }

  @Test
  void stirlingErrorHasItsSlopeAtTabulatedPoints() {
    // It is digamma(1 + z) - log(z) - 1 / 2z.
    assertClose(SaddlePoint.stirlingError(1, 1), 0.5 - EULER);
    assertClose(SaddlePoint.stirlingError(0.5, 1), 1 - EULER - Math.log(2));
  }

  @Test
  void devianceIsLinearInTheMeanWhereNothingWasCounted() {
    assertThat(SaddlePoint.deviance(0, 0, 0, 1)).isEqualTo(1.0);
    assertThat(SaddlePoint.deviance(0, 0, 0, 2)).isEqualTo(0.0);
  }

  @Test
  void gammaHasItsLimitsAtBothEnds() {
    assertClose(GammaIntegral.regularized(1, 0, 0, 1), 1);
    assertClose(GammaIntegral.regularized(1, 0, 0, 2), -1);
    assertClose(GammaIntegral.regularized(2, 0, 0, 2), 1);
    assertClose(GammaIntegral.regularized(3, 0, 0, 1), 0);
    assertClose(GammaIntegral.regularized(3, 0, 1, 0), 0);
    assertClose(GammaIntegral.regularized(3, 0, 1, 1), 0);
    assertClose(GammaIntegral.regularized(3, INFINITY, 1, 0), 0);
    assertClose(GammaIntegral.regularized(3, INFINITY, 0, 1), 0);
    assertClose(GammaIntegral.upper(1, 0, 1, 0), -EULER);
    assertClose(GammaIntegral.lower(1, INFINITY, 1, 0), -EULER);
    assertThat(GammaIntegral.regularized(0.5, 0, 0, 1)).isPositiveInfinity();
    assertThat(GammaIntegral.regularized(0.5, 0, 0, 2)).isNegativeInfinity();
    assertThat(GammaIntegral.regularized(1, 0, 1, 1)).isNegativeInfinity();
  }

  @Test
  void betaHasItsLimitsAtBothEnds() {
    assertClose(BetaIntegral.regularized(0, 1, 3, 1, 0, 0), 3);
    assertClose(BetaIntegral.regularized(0, 1, 3, 2, 0, 0), -6);
    assertClose(BetaIntegral.regularized(0, 1, 3, 1, 0, 1), 1);
    assertClose(BetaIntegral.regularized(1, 4, 1, 1, 0, 0), 4);
    assertClose(BetaIntegral.regularized(1, 4, 2, 1, 0, 0), 0);
    assertClose(BetaIntegral.regularized(1, 4, 2, 0, 1, 0), 0);
    assertClose(BetaIntegral.lower(1, 2, 1, 0, 1, 0), -0.25);
    assertClose(BetaIntegral.upper(0, 1, 2, 0, 0, 1), -0.25);
    assertThat(BetaIntegral.regularized(1, 2, 0.5, 1, 0, 0)).isPositiveInfinity();
    // With b = 1 it is x to the power a.
    assertClose(BetaIntegral.regularized(0.25, 0, 1, 0, 1, 0), Math.log(0.25));
    assertClose(BetaIntegral.regularized(0.25, 0, 1, 1, 0, 0), 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e14, 1e18, 1e100, 1e300})
  void hugeShapesReachTheNormalLimit(double a) {
    assertClose(GammaIntegral.regularized(a, a, 1, 0), -1 / Math.sqrt(2 * Math.PI * a));
    assertClose(BetaIntegral.regularized(0.5, a, a, 0, 1, 0), -0.5 / Math.sqrt(Math.PI * a));
    assertClose(BetaIntegral.regularized(0.5, a, a, 1, 0, 0), 2 * Math.sqrt(a / Math.PI));
  }

  @Test
  void everyArgumentGivesAnAnswerAndOnlyThoseOutsideGiveNaN() {
    double[] shapes = {1e-300, 1e-20, 0.5, 1, 40, 1e20, 1e300};
    for (double a : shapes) {
      for (double x : new double[] {0, Double.MIN_VALUE, 1e-300, 1e-9, 0.5, 1 - 0x1p-53, 1}) {
        for (double b : shapes) {
          assertWithMessage("I at %s, %s, %s", x, a, b)
              .that(BetaIntegral.regularized(x, a, b, 0, 1, 0))
              .isAtMost(0.0);
          assertWithMessage("the density at %s, %s, %s", x, a, b)
              .that(BetaIntegral.regularized(x, a, b, 1, 0, 0) >= 0)
              .isTrue();
          assertWithMessage("P at %s, %s", a, b * x)
              .that(GammaIntegral.regularized(a, b * x, 1, 0))
              .isAtMost(0.0);
        }
      }
    }
    for (double bad : new double[] {-1, Double.NaN, -INFINITY}) {
      assertThat(GammaIntegral.regularized(bad, 1, 1, 0)).isNaN();
      assertThat(GammaIntegral.upper(1, bad, 1, 0)).isNaN();
      assertThat(BetaIntegral.regularized(bad, 1, 1, 0, 1, 0)).isNaN();
      assertThat(BetaIntegral.upper(0.5, 1, bad, 0, 1, 0)).isNaN();
    }
    assertThat(Polygamma.of(-INFINITY, 0)).isNaN();
  }

  @Test
  void firstDerivativesAllocateNothing() {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double first = firstDerivatives();
    long before = threads.getCurrentThreadAllocatedBytes();
    double second = firstDerivatives();
    long after = threads.getCurrentThreadAllocatedBytes();

    assertThat(after - before).isEqualTo(0);
    assertThat(second).isEqualTo(first);
  }

  private static double firstDerivatives() {
    return ErrorFunction.erfcx(2, 1)
        + Polygamma.difference(2, 3, 0)
        + GammaIntegral.regularized(2, 3, 1, 0)
        + GammaIntegral.regularized(2, 3, 1, 1)
        + BetaIntegral.regularized(0.5, 2, 3, 0, 0, 1)
        + BetaIntegral.regularized(0.5, 2, 3, 1, 1, 0);
  }

  private static void assertClose(double actual, double expected) {
    assertThat(actual).isWithin(1e-12 * Math.abs(expected)).of(expected);
  }
}
