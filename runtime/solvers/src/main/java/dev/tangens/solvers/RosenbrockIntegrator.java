package dev.tangens.solvers;

import dev.tangens.runtime.SparsityPattern;
import java.util.Arrays;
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
 * secondary equations. A singular matrix or a NaN shrinks the step.
 */
public final class RosenbrockIntegrator extends AdaptiveStepsizeIntegrator {
  private static final double SAFETY = 0.9;
  private static final double MOST_SHRINKING = 0.2;
  private static final double MOST_GROWTH = 6;

  private final Rodas rodas = new Rodas();
  private boolean byDifferences;
  private @Nullable SparsityPattern pattern;
  private @Nullable Differences differences;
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

  /** {@return the accepted steps of the last integration} Each takes one Jacobian. */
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
    double[] y = getStepStart().getPrimaryState();
    double[] scale =
        IntStream.range(0, y.length)
            .mapToDouble(i -> getStepSizeHelper().getTolerance(i, Math.abs(y[i])))
            .toArray();
    double h = initializeStep(finalTime > initialState.getTime(), 4, scale, getStepStart());
    setIsLastStep(false);
    while (!isLastStep()) {
      h =
          advance(
              Double.isNaN(h) ? Math.copySign(getMaxStep(), finalTime - initialState.getTime()) : h,
              finalTime);
    }
    ODEStateAndDerivative end = getStepStart();
    resetInternalState();
    return end;
  }

  /** Takes one step of at most this size, and returns the size for the next. */
  private double advance(double proposed, double finalTime) {
    ODEStateAndDerivative start = getStepStart();
    double t = start.getTime();
    double[] y = start.getCompleteState();
    double[] slope = start.getCompleteDerivative();
    Linearization linear = linearize(t, y, slope);
    double growth = MOST_GROWTH;
    for (double size = proposed; ; rejectedSteps++) {
      boolean last = Math.abs(size) >= Math.abs(finalTime - t);
      double h = last ? finalTime - t : size;
      setStepSize(h);
      factorizations++;
      boolean regular = linear.system.factor(1 / (h * Rodas.GAMMA), linear.values);
      double[] next = regular ? rodas.step(this::computeDerivatives, linear, t, y, slope, h) : y;
      double error = regular ? error(y, next) : Double.NaN;
      double end = last ? finalTime : t + h;
      double[] nextSlope = error <= 1 ? computeDerivatives(end, next) : slope;
      if (error <= 1 && Arrays.stream(nextSlope).noneMatch(Double::isNaN)) {
        EquationsMapper mapper = getEquations().getMapper();
        ODEStateAndDerivative reached = mapper.mapStateAndDerivative(end, next, nextSlope);
        steps++;
        setStepStart(
            acceptStep(
                new RodasInterpolator(
                    start, reached, start, reached, mapper, rodas.bend(0), rodas.bend(1)),
                finalTime));
        return getStepSizeHelper()
            .filterStep(h * Math.min(growth, SAFETY * Math.pow(error, -0.25)), h > 0, true);
      }
      growth = 1;
      size =
          h
              * (error > 1
                  ? Math.max(MOST_SHRINKING, SAFETY * Math.pow(error, -0.25))
                  : MOST_SHRINKING);
      if (Math.abs(size) < Math.max(getMinStep(), 4 * Math.ulp(t))) {
        String cause =
            !regular
                ? "the matrix is singular"
                : error > 1
                    ? "the error stays above the tolerance"
                    : "the equation or its Jacobian gives NaN";
        throw new MathIllegalStateException(
            LocalizedCoreFormats.SIMPLE_MESSAGE,
            "at t = " + t + " the step cannot shrink further, and " + cause);
      }
    }
  }

  private double error(double[] y, double[] next) {
    int n = getStepSizeHelper().getMainSetDimension();
    double sum = 0;
    for (int i = 0; i < n; i++) {
      double scaled =
          rodas.error()[i]
              / getStepSizeHelper().getTolerance(i, Math.max(Math.abs(y[i]), Math.abs(next[i])));
      sum += scaled * scaled;
    }
    return Math.sqrt(sum / n);
  }

  private Linearization linearize(double t, double[] y, double[] slope) {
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
      differences = new Differences(pattern != null ? pattern : Differences.full(y.length));
    }
    return own && primary instanceof ODEJacobiansProvider coded
        ? differences.take(
            coded.computeMainStateJacobian(t, y, slope), this::computeDerivatives, t, y, slope)
        : differences.linearize(this::computeDerivatives, t, y, slope);
  }
}
