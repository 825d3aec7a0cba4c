package dev.tangens.solvers;

import org.hipparchus.ode.EquationsMapper;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.AbstractODEStateInterpolator;

/** The dense output of one step, of order 3. */
final class RodasInterpolator extends AbstractODEStateInterpolator {
  private static final long serialVersionUID = 1;

  private final double[] first;
  private final double[] second;

  RodasInterpolator(
      ODEStateAndDerivative start,
      ODEStateAndDerivative end,
      ODEStateAndDerivative from,
      ODEStateAndDerivative to,
      EquationsMapper mapper,
      double[] first,
      double[] second) {
    super(end.getTime() > start.getTime(), start, end, from, to, mapper);
    this.first = first;
    this.second = second;
  }

  @Override
  protected AbstractODEStateInterpolator create(
      boolean forward,
      ODEStateAndDerivative start,
      ODEStateAndDerivative end,
      ODEStateAndDerivative from,
      ODEStateAndDerivative to,
      EquationsMapper mapper) {
    return new RodasInterpolator(start, end, from, to, mapper, first, second);
  }

  @Override
  protected ODEStateAndDerivative computeInterpolatedStateAndDerivatives(
      EquationsMapper mapper, double time, double theta, double done, double left) {
    double[] y = getGlobalPreviousState().getCompleteState();
    double[] end = getGlobalCurrentState().getCompleteState();
    double[] slope = new double[y.length];
    for (int i = 0; i < y.length; i++) {
      double bend = first[i] + theta * second[i];
      slope[i] =
          (end[i] - y[i] + (1 - 2 * theta) * bend + theta * (1 - theta) * second[i])
              / (done + left);
      y[i] = (1 - theta) * y[i] + theta * (end[i] + (1 - theta) * bend);
    }
    return mapper.mapStateAndDerivative(time, y, slope);
  }
}
