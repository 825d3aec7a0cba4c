package dev.tangens.samples;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tangens.annotations.Differentiable;
import dev.tangens.solvers.Hipparchus;
import dev.tangens.solvers.Ode;
import dev.tangens.solvers.RosenbrockIntegrator;
import java.util.Arrays;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.DenseOutputModel;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.VariationalEquation;
import org.hipparchus.ode.events.Action;
import org.junit.jupiter.api.Test;

class RosenbrockIntegratorTest {
  /** Its solution from 1 is 1 / (1 + sin t). */
  @Differentiable
  static double[] driven(double t, double[] y) {
    return new double[] {-Math.cos(t) * y[0] * y[0]};
  }

  @Differentiable(wrt = "y")
  static double[] frozen(double t, double[] y) {
    return new double[] {t * y[0]};
  }

  @Differentiable
  static double[] decay(double[] y, double k) {
    return new double[] {-k * y[0]};
  }

  @Differentiable
  static double[] failing(double t, double[] y) {
    return new double[] {t > 1 ? Double.NaN : y[0]};
  }

  /** From all ones, every element is exp(-t). */
  @Differentiable
  static double[] arrow(double[] y) {
    double[] slope = new double[y.length];
    slope[0] = -y[0];
    for (int i = 1; i < y.length; i++) {
      slope[i] = 1000 * (y[0] - y[i]) - y[i];
      slope[0] += y[i] - y[0];
    }
    return slope;
  }

  private static final double[] ONE = {1};
  private final Ode driven =
      Hipparchus.ode(RosenbrockIntegratorTestTangents.drivenFunction(0, ONE));

  private static RosenbrockIntegrator accurate() {
    return new RosenbrockIntegrator(1e-12, 10, 1e-10, 1e-10);
  }

  private double errorWithStep(double h) {
    return new RosenbrockIntegrator(h, h, 1, 1)
            .integrate(driven, new ODEState(0, ONE), 1)
            .getPrimaryState()[0]
        - 1 / (1 + Math.sin(1));
  }

  @Test
  void hasOrderFourOnAnEquationThatDependsOnTime() {
    assertThat(Math.log(errorWithStep(1.0 / 32) / errorWithStep(1.0 / 64)) / Math.log(2))
        .isWithin(0.3)
        .of(4);
  }

  @Test
  void interpolatesBackwardsAndOnDifferences() {
    for (var integrator : Arrays.asList(accurate(), accurate().useDifferences(null))) {
      var output = new DenseOutputModel();
      integrator.addStepHandler(output);
      integrator.integrate(driven, new ODEState(0, ONE), -1);
      var state = output.getInterpolatedState(-0.4321);
      double exact = 1 / (1 + Math.sin(-0.4321));
      assertThat(state.getPrimaryState()[0]).isWithin(1e-7).of(exact);
      assertThat(state.getPrimaryDerivative()[0])
          .isWithin(1e-5)
          .of(-Math.cos(0.4321) * exact * exact);
    }
  }

  @Test
  void solvesAnArrowWithItsOwnJacobian() {
    double[] start = new double[3000];
    Arrays.fill(start, 1);
    var integrator = accurate();
    var end =
        integrator.integrate(
            Hipparchus.ode(RosenbrockIntegratorTestTangents.arrowFunction(start)),
            new ODEState(0, start),
            1);
    assertThat(end.getPrimaryState()[7]).isWithin(1e-8).of(Math.exp(-1));
    // Differences would take thousands of evaluations for each step.
    assertThat(integrator.getEvaluations()).isAtMost(6 * integrator.getFactorizations() + 2);
    assertThat(integrator.getSteps() + integrator.getRejectedSteps())
        .isEqualTo(integrator.getFactorizations());
  }

  @Test
  void stopsAtAnEvent() {
    var integrator = accurate();
    integrator.addEventDetector(
        new Crossing(
            state -> state.getPrimaryState()[0] - 2.0 / 3,
            (state, detector, increasing) -> Action.STOP));
    assertThat(integrator.integrate(driven, new ODEState(0, ONE), 1).getTime())
        .isWithin(1e-7)
        .of(Math.PI / 6);
  }

  @Test
  void givesSensitivities() {
    Ode ode = Hipparchus.ode(RosenbrockIntegratorTestTangents.decayFunction(ONE, 2), null, "y");
    var system = new ExpandableODE(ode);
    var variations = new VariationalEquation(system, ode);
    var end = accurate().integrate(system, variations.setUpInitialState(new ODEState(0, ONE)), 1);
    assertThat(variations.extractMainSetJacobian(end)[0][0]).isWithin(1e-6).of(Math.exp(-2));
    assertThat(variations.extractParameterJacobian(end, "k")[0]).isWithin(1e-6).of(-Math.exp(-2));
  }

  @Test
  void saysWhenAndWhyItFails() {
    Ode ode = Hipparchus.ode(RosenbrockIntegratorTestTangents.failingFunction(0, ONE));
    var error =
        assertThrows(
            MathIllegalStateException.class,
            () -> accurate().integrate(ode, new ODEState(0, ONE), 2));
    assertThat(error).hasMessageThat().matches("at t = 0.9999.*NaN");
  }

  @Test
  void refusesATimeThatIsHeldFixed() {
    var function = RosenbrockIntegratorTestTangents.frozenFunction(0, ONE);
    assertThat(assertThrows(IllegalArgumentException.class, () -> Hipparchus.ode(function)))
        .hasMessageThat()
        .contains("ode(f, time, state)");
  }
}
