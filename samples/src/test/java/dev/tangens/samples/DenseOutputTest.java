package dev.tangens.samples;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.tangens.annotations.Differentiable;
import dev.tangens.solvers.Hipparchus;
import dev.tangens.solvers.RosenbrockIntegrator;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.ode.DenseOutputModel;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;
import org.junit.jupiter.api.Test;

/** What step handlers and events see between the ends of a step. */
class DenseOutputTest {
  private static final double[] RATES = {1, 1e2, 1e4, 1e6, 1e9, -1, -1e6};

  /** Only the first element moves. A negative rate is stable backwards. */
  @Differentiable(wrt = {"t", "y"})
  static double[] cooling(double t, double[] y, double rate) {
    double[] slope = new double[y.length];
    slope[0] = -rate * (y[0] - Math.cos(t));
    return slope;
  }

  private static double exact(double t, double k) {
    return k * (k * Math.cos(t) + Math.sin(t) - k * Math.exp(-k * t)) / (k * k + 1);
  }

  private static ODEStateAndDerivative cool(
      RosenbrockIntegrator integrator, double rate, int n, double span) {
    var ode = Hipparchus.ode(DenseOutputTestTangents.coolingFunction(0, new double[n], rate));
    return integrator.integrate(ode, new ODEState(0, new double[n]), Math.copySign(span, rate));
  }

  @Test
  void staysWithinTenTimesTheTolerance() {
    for (double rate : RATES) {
      for (double tolerance : new double[] {1e-3, 1e-6, 1e-9}) {
        for (int n : new int[] {1, 200}) {
          var integrator = new RosenbrockIntegrator(0, 10, tolerance, tolerance);
          var output = new DenseOutputModel();
          integrator.addStepHandler(output);
          cool(integrator, rate, n, 10);
          for (double time = 1e-10; time < 10; time += Math.min(0.003, time / 10)) {
            double t = Math.copySign(time, rate);
            assertWithMessage("rate %s, %s elements, t = %s", rate, n, t)
                .that(output.getInterpolatedState(t).getPrimaryState()[0])
                .isWithin(10 * tolerance)
                .of(exact(t, rate));
          }
          // An explicit method would need some 10 * rate steps.
          assertThat((double) integrator.getSteps()).isLessThan(15 / Math.cbrt(tolerance));
        }
      }
    }
  }

  @Test
  void locatesEventsAsClosely() {
    for (double rate : RATES) {
      var integrator = new RosenbrockIntegrator(0, 10, 1e-6, 1e-6);
      List<Double> times = new ArrayList<>();
      integrator.addEventDetector(
          new Crossing(
              state -> state.getPrimaryState()[0] + 0.5,
              (state, detector, increasing) -> {
                times.add(state.getTime());
                return Action.CONTINUE;
              }));
      cool(integrator, rate, 1, 8);
      assertThat(times).hasSize(2);
      times.forEach(t -> assertThat(exact(t, rate)).isWithin(1e-5).of(-0.5));
    }
  }

  private static final class Refill implements ODEEventHandler {
    @Override
    public Action eventOccurred(
        ODEStateAndDerivative state, ODEEventDetector detector, boolean increasing) {
      return Action.RESET_STATE;
    }

    @Override
    public ODEState resetState(ODEEventDetector detector, ODEStateAndDerivative state) {
      return new ODEState(state.getTime(), new double[] {5});
    }
  }

  @Test
  void endsAtAResetAtTheFinalTime() {
    for (double rate : new double[] {1, -1}) {
      for (double when : new double[] {2, Math.nextDown(2.0), 2 - 1e-13}) {
        var integrator = new RosenbrockIntegrator(1e-8, 10, 1e-6, 1e-6);
        List<Double> finished = new ArrayList<>();
        integrator.addEventDetector(
            new Crossing(state -> rate * state.getTime() - when, new Refill()));
        integrator.addStepHandler(
            new ODEStepHandler() {
              @Override
              public void handleStep(ODEStateInterpolator step) {}

              @Override
              public void finish(ODEStateAndDerivative state) {
                finished.add(state.getTime());
              }
            });
        var end = cool(integrator, rate, 1, 2);
        assertThat(end.getTime()).isEqualTo(2 * rate);
        assertThat(end.getPrimaryState()[0]).isWithin(1e-9).of(5);
        assertThat(finished).containsExactly(2 * rate);
      }
    }
  }
}
