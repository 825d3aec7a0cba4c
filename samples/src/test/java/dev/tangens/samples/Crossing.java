package dev.tangens.samples;

import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;

/** The event that a function of the state crosses zero. */
record Crossing(ToDoubleFunction<ODEStateAndDerivative> function, ODEEventHandler handler)
    implements ODEEventDetector {
  @Override
  public AdaptableInterval getMaxCheckInterval() {
    return (state, forward) -> 0.1;
  }

  @Override
  public int getMaxIterationCount() {
    return 100;
  }

  @Override
  public BracketingNthOrderBrentSolver getSolver() {
    return new BracketingNthOrderBrentSolver(1e-12, 5);
  }

  @Override
  public ODEEventHandler getHandler() {
    return handler;
  }

  @Override
  public double g(ODEStateAndDerivative state) {
    return function.applyAsDouble(state);
  }
}
