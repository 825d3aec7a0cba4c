package dev.tangens.solvers;

import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.Hessians;
import dev.tangens.runtime.Jacobians;
import dev.tangens.runtime.PreparedJacobian;
import dev.tangens.runtime.SparseMatrix;
import java.util.List;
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
import org.hipparchus.util.Pair;
import org.jspecify.annotations.Nullable;

/**
 * Annotated methods as Hipparchus's solvers take them. Each adapter belongs to one thread. To
 * choose a technique or a pattern, or to read the report, prepare the Jacobian yourself and pass
 * that.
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
    Evaluations at = new Evaluations(jacobian);
    return point ->
        new Pair<>(
            new ArrayRealVector(at.value(point.toArray())), matrix(at.jacobian(point.toArray())));
  }

  /**
   * {@return the objective and its gradient, for conjugate gradients, followed by other data}
   *
   * @param function has one output
   * @param more whatever else {@code optimize} needs
   */
  public static OptimizationData[] withGradient(
      DifferentiableFunction function, OptimizationData... more) {
    Evaluations at = new Evaluations(Jacobians.prepare(function)).scalar();
    return Stream.concat(
            Stream.of(
                new ObjectiveFunction(x -> at.value(x)[0]),
                new ObjectiveFunctionGradient(at::gradient)),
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
            return at.value(x.toArray())[0];
          }

          @Override
          public RealVector gradient(RealVector x) {
            return new ArrayRealVector(at.gradient(x.toArray()), false);
          }

          @Override
          public RealMatrix hessian(RealVector x) {
            return matrix(Hessians.prepare(function).at(x.toArray()));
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
    return new InequalityConstraint(plain.getLowerBound()) {
      @Override
      public int dim() {
        return plain.dim();
      }

      @Override
      public RealVector value(RealVector x) {
        return plain.value(x).mapMultiply(sign);
      }

      @Override
      public RealMatrix jacobian(RealVector x) {
        return plain.jacobian(x).scalarMultiply(sign);
      }
    };
  }

  /**
   * {@return the constraint that every output is zero}
   *
   * @param function the constraints
   */
  public static EqualityConstraint equalToZero(DifferentiableFunction function) {
    Evaluations at = new Evaluations(Jacobians.prepare(function));
    return new EqualityConstraint(new ArrayRealVector(at.outputs)) {
      @Override
      public int dim() {
        return at.inputs;
      }

      @Override
      public RealVector value(RealVector x) {
        return new ArrayRealVector(at.value(x.toArray()));
      }

      @Override
      public RealMatrix jacobian(RealVector x) {
        return matrix(at.jacobian(x.toArray()));
      }
    };
  }

  /**
   * {@return the differential equation whose right-hand side is this function}
   *
   * @param function takes the state, or a scalar time and then the state
   */
  public static Ode ode(DifferentiableFunction function) {
    List<DifferentiableFunction.Parameter> parameters = function.parameters();
    boolean timed = parameters.size() == 2 && parameters.get(0).size() == 1;
    String remedy =
        "; put time and state in wrt, and call ode(f, time, state), which takes any other wrt parameter as a parameter of the equation";
    if (parameters.size() != (timed ? 2 : 1)) {
      throw new IllegalArgumentException(
          "the inputs of "
              + function
              + " are neither the state, nor a time and the state"
              + remedy);
    }
    if (!timed
        && (function.fixedParameters().contains("t")
            || function.fixedParameters().contains("time"))) {
      throw new IllegalArgumentException(function + " reads a time that is held fixed" + remedy);
    }
    return ode(
        function, timed ? parameters.get(0).name() : null, parameters.get(timed ? 1 : 0).name());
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
    return new Ode(function, time, state, jacobian);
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
