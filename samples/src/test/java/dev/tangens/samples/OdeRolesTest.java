package dev.tangens.samples;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tangens.annotations.Differentiable;
import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.solvers.Hipparchus;
import dev.tangens.solvers.Ode;
import dev.tangens.solvers.RosenbrockIntegrator;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;

/** Which inputs {@code ode(f)} takes for the time and the state. */
class OdeRolesTest {
  private static final double[] ONE = {1};

  @Differentiable
  static double[] timeLast(double[] y, double t) {
    return new double[] {t - y[0]};
  }

  @Differentiable
  static double[] rateLast(double[] u, double k) {
    return new double[] {-k * u[0]};
  }

  @Differentiable
  static double[] rateFirst(double k, double[] y) {
    return new double[] {-k * y[0]};
  }

  @Differentiable
  static double[] twoArrays(double[] p, double[] y) {
    return new double[] {-p[0] * y[0]};
  }

  @Differentiable
  static double scalarsSwapped(double u, double t) {
    return t - u;
  }

  @Differentiable(wrt = {"k", "y"})
  static double[] heldBesideARate(double k, double[] y, double time) {
    return new double[] {time - k * y[0]};
  }

  @Differentiable(wrt = "y")
  static double[] heldInALambda(double t, double[] y) {
    DoubleSupplier forcing = () -> t;
    return new double[] {forcing.getAsDouble() - y[0]};
  }

  @Differentiable(wrt = "y")
  static double[] heldAndUnread(double t, double[] y) {
    return new double[] {-y[0]};
  }

  @Differentiable
  static double scalars(double x, double y) {
    return x - y;
  }

  private static double solve(Ode ode) {
    return new RosenbrockIntegrator(0, 1, 1e-9, 1e-9)
        .integrate(ode, new ODEState(0, ONE), 1)
        .getPrimaryState()[0];
  }

  @Test
  void refusesWhatItCannotTell() {
    for (DifferentiableFunction f :
        List.of(
            OdeRolesTestTangents.timeLastFunction(ONE, 0),
            OdeRolesTestTangents.rateLastFunction(ONE, 2),
            OdeRolesTestTangents.rateFirstFunction(2, ONE),
            OdeRolesTestTangents.twoArraysFunction(ONE, ONE),
            OdeRolesTestTangents.scalarsSwappedFunction(0, 0),
            OdeRolesTestTangents.heldBesideARateFunction(0, ONE, 0),
            OdeRolesTestTangents.heldInALambdaFunction(0, ONE))) {
      assertThat(
              assertThrows(
                  IllegalArgumentException.class, () -> solve(Hipparchus.ode(f)), f.name()))
          .hasMessageThat()
          .contains("ode(f, time, state)");
    }
  }

  @Test
  void takesTheStateOrATimeAndTheState() {
    assertThat(solve(Hipparchus.ode(OdeRolesTestTangents.heldAndUnreadFunction(0, ONE))))
        .isWithin(1e-8)
        .of(1 / Math.E);
    assertThat(solve(Hipparchus.ode(OdeRolesTestTangents.scalarsFunction(0, 1))))
        .isWithin(1e-8)
        .of(2 / Math.E);
  }

  @Test
  void theLongFormTakesAnyOrder() {
    assertThat(solve(Hipparchus.ode(OdeRolesTestTangents.timeLastFunction(ONE, 0), "t", "y")))
        .isWithin(1e-8)
        .of(2 / Math.E);
    assertThat(solve(Hipparchus.ode(OdeRolesTestTangents.rateFirstFunction(2, ONE), null, "y")))
        .isWithin(1e-8)
        .of(Math.exp(-2));
  }
}
