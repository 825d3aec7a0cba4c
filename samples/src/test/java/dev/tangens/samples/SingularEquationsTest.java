package dev.tangens.samples;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tangens.annotations.Differentiable;
import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.solvers.Hipparchus;
import dev.tangens.solvers.RosenbrockIntegrator;
import org.hipparchus.analysis.integration.IterativeLegendreGaussIntegrator;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;

/** Equations whose partials are infinite, NaN or misleading somewhere along the solution. */
class SingularEquationsTest {
  @Differentiable(wrt = "y")
  static double[] filling(double[] y, double sign) {
    return new double[] {sign * (1 - Math.sqrt(y[0]))};
  }

  @Differentiable(wrt = {"t", "y"})
  static double[] forced(double t, double[] y, double sign, double origin) {
    return new double[] {sign * (Math.sqrt(Math.max(0, sign * (t - origin))) - y[0])};
  }

  @Differentiable
  static double[] circle(double t, double[] y) {
    return new double[] {Math.sqrt(1 - t * t)};
  }

  /** The second tank stays empty, and so has an infinite partial throughout. */
  @Differentiable
  static double[] tanks(double[] y) {
    return new double[] {-Math.sqrt(Math.max(y[0], 0)), -Math.sqrt(y[1]), -1e6 * (y[2] - 1)};
  }

  @Differentiable
  static double[] released(double t, double[] y) {
    return new double[] {t < 1 ? -1e9 * y[0] : 1};
  }

  @Differentiable
  static double[] exploding(double[] y) {
    return new double[] {y[0] * y[0]};
  }

  @Differentiable
  static double[] unbounded(double t, double[] y) {
    return new double[] {1 / Math.sqrt(t)};
  }

  private static double end(
      RosenbrockIntegrator integrator,
      DifferentiableFunction f,
      double from,
      double to,
      double... y) {
    integrator.setMaxEvaluations(100_000);
    return integrator.integrate(Hipparchus.ode(f), new ODEState(from, y), to).getPrimaryState()[0];
  }

  private static void assertEnds(
      double expected, DifferentiableFunction f, double from, double to, double... y) {
    for (double tolerance : new double[] {1e-4, 1e-6, 1e-9}) {
      for (boolean exact : new boolean[] {true, false}) {
        var integrator = new RosenbrockIntegrator(exact ? 0 : 1e-12, 100, tolerance, tolerance);
        assertWithMessage("from %s at %s, exact partials %s", y[0], from, exact)
            .that(end(exact ? integrator : integrator.useDifferences(null), f, from, to, y))
            .isWithin(10 * tolerance * (1 + Math.abs(expected)))
            .of(expected);
      }
    }
  }

  @Test
  void anInfiniteOrHugeJacobianAtTheStart() {
    // With s = sqrt(y), the time is -2 (s + log(1 - s)).
    double s = 1;
    for (int i = 0; i < 20; i++) {
      s = 1 - Math.exp(-5 - s);
    }
    assertThat(s * s).isWithin(1e-6).of(0.995036);
    for (double start : new double[] {0, 1e-300, 1e-40, 1e-20}) {
      for (double sign : new double[] {1, -1}) {
        for (double t : new double[] {0, 7}) {
          var f = SingularEquationsTestTangents.fillingFunction(new double[1], sign);
          assertEnds(s * s, f, t, t + 10 * sign, start);
          assertEnds(0.25, f, t, t + sign * (Math.log(4) - 1), start);
        }
      }
    }
  }

  @Test
  void anInfiniteTimeDerivativeAtTheStartOrOnTheWay() {
    double expected =
        new IterativeLegendreGaussIntegrator(8, 1e-13, 1e-13)
            .integrate(10_000, u -> 2 * u * u * Math.exp(u * u - 1), 0, 1);
    for (double sign : new double[] {1, -1}) {
      for (double origin : new double[] {0, 3}) {
        var f = SingularEquationsTestTangents.forcedFunction(0, new double[1], sign, origin);
        assertEnds(expected, f, origin, origin + sign, 0);
        assertEnds(expected, f, origin - sign, origin + sign, 0);
      }
    }
  }

  @Test
  void anEquationThatIsDefinedOnlyBetweenTheEnds() {
    var f = SingularEquationsTestTangents.circleFunction(0, new double[1]);
    assertEnds(Math.PI / 2, f, -1, 1, 0);
    assertEnds(-Math.PI / 2, f, 1, -1, 0);
  }

  @Test
  void aPartialThatStaysInfinite() {
    var f = SingularEquationsTestTangents.tanksFunction(new double[3]);
    assertEnds(0.25, f, 0, 1, 1, 0, 0);
    assertEnds(0, f, 0, 3, 1, 0, 0);
  }

  @Test
  void stiffnessThatEnds() {
    assertEnds(2, SingularEquationsTestTangents.releasedFunction(0, new double[1]), 0, 3, 0);
  }

  @Test
  void throwsWhereThereIsNoSolutionToFollow() {
    var integrator = new RosenbrockIntegrator(0, 1, 1e-6, 1e-6);
    var exploding = SingularEquationsTestTangents.explodingFunction(new double[1]);
    assertThat(
            assertThrows(
                MathIllegalStateException.class, () -> end(integrator, exploding, 0, 2, 1)))
        .hasMessageThat()
        .contains("cannot shrink");
    var unbounded = SingularEquationsTestTangents.unboundedFunction(1, new double[1]);
    assertThat(
            assertThrows(
                MathIllegalStateException.class, () -> end(integrator, unbounded, 0, 1, 0)))
        .hasMessageThat()
        .isEqualTo("at t = 0.0 the equation gives an infinity or NaN");
  }
}
