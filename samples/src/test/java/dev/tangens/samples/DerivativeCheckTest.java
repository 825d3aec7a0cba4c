package dev.tangens.samples;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tangens.annotations.DerivativeOf;
import dev.tangens.annotations.Differentiable;
import dev.tangens.runtime.DerivativeCheck;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class DerivativeCheckTest {
  record Curve(DoubleUnaryOperator value, DoubleUnaryOperator slope) {}

  static double at(Curve curve, double x) {
    return curve.value().applyAsDouble(x);
  }

  @DerivativeOf(method = "at", parameter = 1)
  static double slope(Curve curve, double x) {
    return curve.slope().applyAsDouble(x);
  }

  @Differentiable(wrt = "x")
  static double ruled(Curve curve, double x) {
    return at(curve, x);
  }

  @Differentiable
  static double noisy(double x, Random random) {
    return x * random.nextDouble();
  }

  private static DerivativeCheck check(DoubleUnaryOperator f, double slope, double x) {
    return DerivativeCheck.of(
        DerivativeCheckTestTangents.ruledFunction(new Curve(f, v -> slope), x));
  }

  /** The right slope must pass, and one that is a little off, or missing, must not. */
  private static void assertTellsApart(
      DoubleUnaryOperator f, DoubleUnaryOperator slope, double... points) {
    for (double x : points) {
      double right = slope.applyAsDouble(x);
      var good = check(f, right, x);
      assertWithMessage("at %s, %s", x, good).that(good.error()).isAtMost(1e-10);
      for (double wrong : new double[] {right * 1.001, 0}) {
        var bad = check(f, wrong, x);
        assertWithMessage("at %s, %s", x, bad).that(bad.error()).isAtLeast(1e-4);
      }
    }
  }

  @Test
  void theStepDoesNotFollowTheSizeOfTheInput() {
    assertTellsApart(Math::exp, Math::exp, 0, 1e-300, 1e-14, -1e-9, 1, 300, -300);
    assertTellsApart(Math::sin, Math::cos, 1e-14, 1e5, -1e8, 1e12);
    assertTellsApart(Math::log, x -> 1 / x, 1e-200, 1e-14, 1, 1e200);
    assertTellsApart(x -> Math.sin(1e9 * x), x -> 1e9 * Math.cos(1e9 * x), 0, 1e-14, 1e-6);
    assertTellsApart(x -> x + Math.sin(x), x -> 1 + Math.cos(x), 1e5, 1e8);
    assertTellsApart(Math::abs, Math::signum, 1e-14, -1e-3);
    assertTellsApart(
        x -> Math.exp(-(x - 1e5) * (x - 1e5)),
        x -> -2 * (x - 1e5) * Math.exp(-(x - 1e5) * (x - 1e5)),
        1e5 + 0.5);
  }

  @Test
  void roundingInsideTheFunctionIsNotBlamedOnTheDerivative() {
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      double x = Math.pow(10, random.nextDouble(-16, 1));
      assertTellsApart(v -> Math.exp(v) - 1, Math::exp, x);
      assertTellsApart(v -> 1e4 + Math.log(1 + v), v -> 1 / (1 + v), x);
      check(v -> Math.exp(v) - 1 - v, Math.expm1(x), x).assertWithin(1e-9);
      check(Math::cos, -Math.sin(x), x).assertWithin(1e-9);
      check(v -> (float) Math.exp(v), Math.exp(x), x).assertWithin(1e-6);
    }
  }

  @Test
  void aFlatStretchHasSlopeZero() {
    check(Math::floor, 0, 1e5 + 0.5).assertWithin(0);
    check(x -> Math.max(x, 0), 0, -1e-9).assertWithin(0);
    assertThat(check(x -> Math.max(x, 0), 1, -1e-3).error()).isAtLeast(0.5);
  }

  @Test
  void aKinkExcusesNothing() {
    assertThat(check(Math::abs, 0.5, 0).error()).isAtLeast(0.5);
  }

  @Test
  void aStepMayLeaveTheDomain() {
    DoubleUnaryOperator guarded =
        x -> {
          if (x <= 0) {
            throw new IllegalArgumentException("not positive");
          }
          return Math.sqrt(x);
        };
    assertTellsApart(guarded, x -> 0.5 / Math.sqrt(x), 1e-9);
  }

  @Test
  void saysThatARandomFunctionIsNotRepeatable() {
    for (double x : new double[] {0, 2}) {
      var function = DerivativeCheckTestTangents.noisyFunction(x, new Random(1));
      assertThat(assertThrows(IllegalStateException.class, () -> DerivativeCheck.of(function)))
          .hasMessageThat()
          .contains("noisy is not repeatable");
    }
  }
}
