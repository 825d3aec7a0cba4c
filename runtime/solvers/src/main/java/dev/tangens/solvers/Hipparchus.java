package dev.tangens.solvers;

import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.Hessians;
import dev.tangens.runtime.Jacobians;
import dev.tangens.runtime.PreparedJacobian;
import dev.tangens.runtime.SparseMatrix;
import java.util.stream.Stream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.OptimizationData;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.hipparchus.optim.nonlinear.vector.constrained.EqualityConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.InequalityConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.TwiceDifferentiableFunction;
import org.hipparchus.optim.nonlinear.vector.leastsquares.MultivariateJacobianFunction;
import org.jspecify.annotations.Nullable;

/**
 * Annotated methods as Hipparchus's solvers take them. Each adapter belongs to one thread. To
 * choose a technique or a pattern, or to read the report, prepare the Jacobian yourself and pass
 * that.
 *
 * <p>An adapter reads the arguments that are held fixed afresh at each call. Where an optimiser
 * cannot step back from a NaN or an infinity, its adapter throws an {@link ArithmeticException}.
 */
public final class Hipparchus {
  private Hipparchus() {}

  /**
   * {@return the model for a least-squares problem}
   *
   * @param function gives the predictions, or the residuals if the target is zero
   */
  public static MultivariateJacobianFunction leastSquaresModel(DifferentiableFunction function) {
    return leastSquaresModel(Jacobians.prepare(function));
  }

  /**
   * {@return the model for a least-squares problem}
   *
   * @param jacobian of the function that gives the predictions
   */
  public static MultivariateJacobianFunction leastSquaresModel(PreparedJacobian jacobian) {
    return new LeastSquaresModel(new Evaluations(jacobian));
  }

  /**
   * {@return the objective and its gradient, for conjugate gradients, followed by other data}
   *
   * @param function has one output
   * @param more whatever else {@code optimize} needs
   */
  public static OptimizationData[] withGradient(
      DifferentiableFunction function, OptimizationData... more) {
    LineSearchObjective objective =
        new LineSearchObjective(new Evaluations(Jacobians.prepare(function)).scalar());
    return Stream.concat(
            Stream.of(
                new ObjectiveFunction(objective::value),
                new ObjectiveFunctionGradient(objective::gradient)),
            Stream.of(more))
        .toArray(OptimizationData[]::new);
  }

  /**
   * {@return the objective for sequential quadratic programming} Its Hessian needs {@code order =
   * 2}.
   *
   * @param function has one output
   */
  public static ObjectiveFunction objective(DifferentiableFunction function) {
    Evaluations at = new Evaluations(Jacobians.prepare(function)).scalar();
    return new ObjectiveFunction(
        new TwiceDifferentiableFunction() {
          @Override
          public int dim() {
            return at.inputs;
          }

          @Override
          public double value(RealVector x) {
            double[] point = x.toArray();
            double[] value = at.trialValue(point);
            // The line search steps back from an infinite cost, but accepts NaN.
            return value[0] == Double.POSITIVE_INFINITY
                ? value[0]
                : Evaluations.finite("value", value, point)[0];
          }

          @Override
          public RealVector gradient(RealVector x) {
            return new ArrayRealVector(at.finiteGradient(x.toArray()), false);
          }

          @Override
          public RealMatrix hessian(RealVector x) {
            double[] point = x.toArray();
            SparseMatrix hessian = Hessians.prepare(function).at(point);
            Evaluations.finite("second derivative", hessian.valuesByRow(), point);
            return matrix(hessian);
          }
        });
  }

  /**
   * {@return the constraint that every output is at most zero}
   *
   * @param function the constraints
   */
  public static InequalityConstraint atMostZero(DifferentiableFunction function) {
    return inequality(function, -1);
  }

  /**
   * {@return the constraint that every output is at least zero}
   *
   * @param function the constraints
   */
  public static InequalityConstraint atLeastZero(DifferentiableFunction function) {
    return inequality(function, 1);
  }

  private static InequalityConstraint inequality(DifferentiableFunction function, double sign) {
    EqualityConstraint plain = equalToZero(function);
    return Constraints.atLeast(
        plain.getLowerBound(),
        plain.dim(),
        x -> plain.value(x).mapMultiply(sign),
        x -> plain.jacobian(x).scalarMultiply(sign));
  }

  /**
   * {@return the constraint that every output is zero}
   *
   * @param function the constraints
   */
  public static EqualityConstraint equalToZero(DifferentiableFunction function) {
    Evaluations at = new Evaluations(Jacobians.prepare(function));
    return Constraints.equalTo(
        new ArrayRealVector(at.outputs),
        at.inputs,
        x -> new ArrayRealVector(at.finiteValue(x.toArray()), false),
        x -> matrix(at.finiteJacobian(x.toArray())));
  }

  /**
   * {@return the same data, with all inequalities and bounds as one constraint, and all equalities
   * as another} Sequential quadratic programming needs this: it keeps only the last constraint of
   * each kind, and ignores {@code SimpleBounds}.
   *
   * @param data the arguments for {@code optimize}
   */
  public static OptimizationData[] joinConstraints(OptimizationData... data) {
    return JoinedConstraints.in(data);
  }

  /**
   * {@return the differential equation whose right-hand side is this function} A time that is not
   * named {@code t} or {@code time} must have been given as 0, or as the time at which the first
   * integration starts; that integration throws otherwise.
   *
   * @param function takes the state, or a scalar time and then the state
   * @throws IllegalArgumentException if it takes anything else, or reads a {@code t} or {@code
   *     time} that is held fixed
   */
  public static Ode ode(DifferentiableFunction function) {
    return new Ode(function, OdeRoles.of(function), Jacobians.prepare(function));
  }

  /**
   * {@return the differential equation whose right-hand side is this function} Its other inputs are
   * the equation's parameters: they keep their first values, and sensitivities to them can be had.
   *
   * @param function the right-hand side
   * @param time the name of the parameter that is the time, or null if there is none
   * @param state the name of the parameter that is the state
   */
  public static Ode ode(DifferentiableFunction function, @Nullable String time, String state) {
    return ode(function, time, state, Jacobians.prepare(function));
  }

  /**
   * {@return the same equation, with a Jacobian that you have prepared}
   *
   * @param function the right-hand side
   * @param time the name of the parameter that is the time, or null if there is none
   * @param state the name of the parameter that is the state
   * @param jacobian that of the function
   */
  public static Ode ode(
      DifferentiableFunction function,
      @Nullable String time,
      String state,
      PreparedJacobian jacobian) {
    return new Ode(function, new OdeRoles(time, state, false), jacobian);
  }

  /**
   * {@return a dense copy}
   *
   * @param matrix a Jacobian or a Hessian
   */
  public static RealMatrix matrix(SparseMatrix matrix) {
    return new Array2DRowRealMatrix(matrix.toArray(), false);
  }
}
