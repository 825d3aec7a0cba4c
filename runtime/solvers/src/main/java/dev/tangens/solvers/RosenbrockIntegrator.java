package dev.tangens.solvers;

import dev.tangens.runtime.SparsityPattern;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.EquationsMapper;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEJacobiansProvider;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.AdaptiveStepsizeIntegrator;
import org.jspecify.annotations.Nullable;

/**
 * A stiff integrator: Rodas, which is L-stable and of order 4, with dense output and events.
 *
 * <p>It uses the exact Jacobian and time derivative of an {@link Ode}, the Jacobian of any other
 * {@link ODEJacobiansProvider}, and otherwise finite differences, as it also does for a system with
 * secondary equations. A singular matrix or a NaN shrinks the step. A partial that is infinite or
 * NaN is left out for that step, which is then checked against the equation itself.
 *
 * <p>With a step handler or an event detector, the tolerance also holds between the ends of a step.
 * That takes two more evaluations for each step, and on a stiff equation it may take more steps.
 */
public final class RosenbrockIntegrator extends AdaptiveStepsizeIntegrator {
  private static final double SAFETY = 0.9;
  private static final double MOST_SHRINKING = 0.2;
  private static final double MOST_GROWTH = 6;

  /** The reciprocal of a smaller step could overflow in the stages. */
  private static final double TINY_STEP = 1e-290;

  /** The fractions of a step at which its dense output is put into the equation. */
  private static final double[] PROBES = {0.25, 0.75};

  /** What came of trying a step. Errors are in units of the tolerance. */
  private sealed interface Trial {}

  private record Accepted(RodasInterpolator step, Linearization atEnd, double error)
      implements Trial {}

  private record Rejected(String cause, double shrinking) implements Trial {}

  private static final Rejected NOT_FINITE =
      new Rejected("the equation gives an infinity or NaN", MOST_SHRINKING);

  private final Rodas rodas = new Rodas();
  private boolean byDifferences;
  private @Nullable SparsityPattern pattern;
  private @Nullable Differences differences;
  private double direction;

  /** The linearisation at the start of the next step, if the last step has left it. */
  private @Nullable Linearization ahead;

  private int steps;
  private int rejectedSteps;
  private int factorizations;

  /**
   * Creates an integrator.
   *
   * @param minStep the smallest step; needing a smaller one throws
   * @param maxStep the largest step
   * @param absoluteTolerance the error allowed in each step
   * @param relativeTolerance that allowed in proportion to the state
   */
  public RosenbrockIntegrator(
      double minStep, double maxStep, double absoluteTolerance, double relativeTolerance) {
    super("Rodas 4(3)", minStep, maxStep, absoluteTolerance, relativeTolerance);
  }

  /**
   * Uses finite differences whatever the equation offers, for comparison.
   *
   * @param entries the pattern by which to compress them, or null for plain ones
   * @return this
   */
  public RosenbrockIntegrator useDifferences(@Nullable SparsityPattern entries) {
    byDifferences = true;
    pattern = entries;
    return this;
  }

  /** {@return the accepted steps of the last integration} Each takes one Jacobian, at its end. */
  public int getSteps() {
    return steps;
  }

  /** {@return the rejected steps of the last integration} */
  public int getRejectedSteps() {
    return rejectedSteps;
  }

  /** {@return the LU factorisations of the last integration} */
  public int getFactorizations() {
    return factorizations;
  }

  @Override
  public ODEStateAndDerivative integrate(
      ExpandableODE equations, ODEState initialState, double finalTime) {
    sanityChecks(initialState, finalTime);
    setStepStart(initIntegration(equations, initialState, finalTime));
    steps = 0;
    rejectedSteps = 0;
    factorizations = 0;
    differences = null;
    ahead = null;
    direction = Math.signum(finalTime - initialState.getTime());
    double[] y = getStepStart().getPrimaryState();
    double[] scale =
        IntStream.range(0, y.length)
            .mapToDouble(i -> getStepSizeHelper().getTolerance(i, Math.abs(y[i])))
            .toArray();
    double first = Math.abs(initializeStep(direction > 0, 4, scale, getStepStart()));
    double size = Double.isNaN(first) ? getMaxStep() : first;
    setIsLastStep(false);
    while (!isLastStep()) {
      size = advance(size, finalTime);
      if (!isLastStep() && direction * (finalTime - getStepStart().getTime()) <= 0) {
        // An event has reset the state at the final time, and acceptStep does not finish then.
        setIsLastStep(true);
        getStepHandlers().forEach(handler -> handler.finish(getStepStart()));
      }
    }
    ODEStateAndDerivative end = getStepStart();
    resetInternalState();
    return end;
  }

  /** Takes one step of about this size or less, and returns the size for the next. */
  private double advance(double proposed, double finalTime) {
    ODEStateAndDerivative start = getStepStart();
    double t = start.getTime();
    if (!Evaluations.isFinite(start.getCompleteDerivative())) {
      throw failure(t, NOT_FINITE.cause);
    }
    Linearization linear = ahead != null ? ahead : linearize(start);
    linear.dropNonFinite();
    int rejectedBefore = rejectedSteps;
    Trial trial = shrinkToFit(linear, proposed, finalTime);
    if (trial instanceof Rejected rejected) {
      // Just beside a singularity the partials are finite, but hold over no step that can be taken.
      linear.dropAll();
      trial = shrinkToFit(linear, proposed, finalTime);
      if (trial instanceof Rejected) {
        throw failure(t, "the step cannot shrink further, and " + rejected.cause);
      }
    }
    Accepted accepted = (Accepted) trial;
    double growth = rejectedSteps > rejectedBefore ? 1 : MOST_GROWTH;
    steps++;
    setStepStart(acceptStep(accepted.step, finalTime));
    ahead = resetOccurred() ? null : accepted.atEnd;
    return Math.min(
        getMaxStep(), Math.abs(getStepSize()) * Math.min(growth, resizing(accepted.error)));
  }

  /** Tries ever smaller steps, until one is accepted or the smallest is rejected. */
  private Trial shrinkToFit(Linearization linear, double proposed, double finalTime) {
    double t = getStepStart().getTime();
    double left = Math.abs(finalTime - t);
    double smallest = Math.max(getMinStep(), Math.max(4 * Math.ulp(t), TINY_STEP));
    double size = proposed;
    while (true) {
      size = Math.min(Math.max(size, smallest), left);
      Trial trial = attempt(linear, size == left ? finalTime : t + direction * size);
      if (!(trial instanceof Rejected rejected)) {
        return trial;
      }
      rejectedSteps++;
      if (size <= smallest) {
        return rejected;
      }
      size *= rejected.shrinking;
    }
  }

  private Trial attempt(Linearization linear, double end) {
    ODEStateAndDerivative start = getStepStart();
    double t = start.getTime();
    double[] y = start.getCompleteState();
    setStepSize(end - t);
    double shift = 1 / ((end - t) * Rodas.GAMMA);
    factorizations++;
    if (!linear.factor(shift)) {
      return new Rejected("the matrix is singular", MOST_SHRINKING);
    }
    double[] next =
        rodas.step(this::computeDerivatives, linear, t, y, start.getCompleteDerivative(), end);
    if (!Evaluations.isFinite(next)) {
      return NOT_FINITE;
    }
    double[] tolerances = new double[getStepSizeHelper().getMainSetDimension()];
    Arrays.setAll(
        tolerances,
        i -> getStepSizeHelper().getTolerance(i, Math.max(Math.abs(y[i]), Math.abs(next[i]))));
    double error =
        Math.sqrt(
            inTolerances(rodas.error(), tolerances).map(e -> e * e).sum() / tolerances.length);
    if (!(error <= 1)) {
      return tooInexact(error);
    }
    double[] slope = computeDerivatives(end, next);
    if (!Evaluations.isFinite(slope)) {
      return NOT_FINITE;
    }
    EquationsMapper mapper = getEquations().getMapper();
    ODEStateAndDerivative reached = mapper.mapStateAndDerivative(end, next, slope);
    RodasInterpolator step =
        new RodasInterpolator(start, reached, start, reached, mapper, rodas.bend(0), rodas.bend(1));
    if (!linear.isComplete() || !getStepHandlers().isEmpty() || !getEventDetectors().isEmpty()) {
      error = Math.max(error, errorWithin(step, linear, tolerances));
      if (!(error <= 1)) {
        return tooInexact(error);
      }
    }
    Linearization atEnd = linearize(reached);
    return linear.overstatesStiffness(atEnd, shift)
        ? new Rejected("the Jacobian changes too fast", MOST_SHRINKING)
        : new Accepted(step, atEnd, error);
  }

  /**
   * Estimates the largest error of a step's dense output u from its defect d = f(t, u) - u'. The
   * error is about h d in a slow component and -d / J in a stiff one, and the step's own matrix
   * gives both. The embedded estimate sees only the end, which in a stiff component is right
   * however long the step.
   */
  private double errorWithin(RodasInterpolator step, Linearization linear, double[] tolerances) {
    double error = 0;
    for (double fraction : PROBES) {
      ODEStateAndDerivative probe =
          step.getInterpolatedState(getStepStart().getTime() + fraction * getStepSize());
      double[] defect = computeDerivatives(probe.getTime(), probe.getCompleteState());
      double[] slope = probe.getCompleteDerivative();
      Arrays.setAll(defect, i -> defect[i] - slope[i]);
      linear.solve(defect);
      error = inTolerances(defect, tolerances).reduce(error, Math::max);
    }
    return error;
  }

  private static DoubleStream inTolerances(double[] errors, double[] tolerances) {
    return IntStream.range(0, tolerances.length)
        .mapToDouble(i -> errors[i] == 0 ? 0 : Math.abs(errors[i]) / tolerances[i]);
  }

  private static double resizing(double error) {
    return Math.max(MOST_SHRINKING, SAFETY * Math.pow(error, -0.25));
  }

  private static Rejected tooInexact(double error) {
    return Double.isNaN(error)
        ? NOT_FINITE
        : new Rejected("the error stays above the tolerance", resizing(error));
  }

  private static MathIllegalStateException failure(double t, String cause) {
    return new MathIllegalStateException(
        LocalizedCoreFormats.SIMPLE_MESSAGE, "at t = " + t + " " + cause);
  }

  private Linearization linearize(ODEStateAndDerivative state) {
    double t = state.getTime();
    double[] y = state.getCompleteState();
    OrdinaryDifferentialEquation primary = getEquations().getPrimary();
    boolean own = !byDifferences && primary.getDimension() == y.length;
    if (own && primary instanceof Ode exact) {
      return exact.linearize(t, y);
    }
    if (differences == null) {
      if (pattern != null && (pattern.rows() != y.length || pattern.columns() != y.length)) {
        throw new IllegalArgumentException(
            "the state has " + y.length + " elements, which does not fit a " + pattern);
      }
      differences =
          new Differences(pattern != null ? pattern : Differences.full(y.length), direction);
    }
    double[] slope = state.getCompleteDerivative();
    return own && primary instanceof ODEJacobiansProvider coded
        ? differences.take(
            coded.computeMainStateJacobian(t, y, slope), this::computeDerivatives, t, y, slope)
        : differences.linearize(this::computeDerivatives, t, y, slope);
  }
}
