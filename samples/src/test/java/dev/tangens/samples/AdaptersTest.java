package dev.tangens.samples;

import static com.google.common.truth.Truth.assertThat;

import dev.tangens.annotations.DerivativeOf;
import dev.tangens.annotations.Differentiable;
import dev.tangens.runtime.Jacobians;
import dev.tangens.solvers.Ddogleg;
import dev.tangens.solvers.Hipparchus;
import dev.tangens.solvers.RosenbrockIntegrator;
import java.util.function.DoubleSupplier;
import org.ddogleg.optimization.FactoryOptimization;
import org.ddogleg.optimization.FactoryOptimizationSparse;
import org.ddogleg.optimization.UtilOptimize;
import org.hipparchus.ode.ODEJacobiansProvider;
import org.hipparchus.ode.ODEState;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.hipparchus.optim.nonlinear.vector.constrained.SQPOptimizerS;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.junit.jupiter.api.Test;

/** Each solver must get its slopes from the twins: the rule below runs only when a twin does. */
class AdaptersTest {
  private static final double[] START = {0, 0};
  private static int slopes;

  static double shifted(double x) {
    return x - 3;
  }

  @DerivativeOf(method = "shifted")
  static double slope(double x) {
    slopes++;
    return 1;
  }

  @Differentiable
  static double[] residuals(double[] x) {
    return new double[] {shifted(x[0]), x[1] - 1};
  }

  @Differentiable(order = 2)
  static double misfit(double[] x) {
    double[] r = residuals(x);
    return r[0] * r[0] + r[1] * r[1];
  }

  @Differentiable
  static double[] equal(double[] x) {
    return new double[] {x[0] - x[1]};
  }

  /** Runs a solver that is already set up. */
  private static void assertReaches(double expected, DoubleSupplier solve) {
    slopes = 0;
    assertThat(solve.getAsDouble()).isWithin(1e-4).of(expected);
    assertThat(slopes).isGreaterThan(0);
  }

  @Test
  void leastSquares() {
    var function = AdaptersTestTangents.residualsFunction(START);
    var problem =
        new LeastSquaresBuilder()
            .model(Hipparchus.leastSquaresModel(function))
            .start(START)
            .target(START)
            .maxEvaluations(99)
            .maxIterations(99)
            .build();
    assertReaches(
        3, () -> new LevenbergMarquardtOptimizer().optimize(problem).getPoint().getEntry(0));
    var sparse = FactoryOptimizationSparse.levenbergMarquardt(null);
    Ddogleg.fit(sparse, Jacobians.prepare(function));
    sparse.initialize(START, 1e-12, 1e-12);
    assertReaches(
        3, () -> UtilOptimize.process(sparse, 99) ? sparse.getParameters()[0] : Double.NaN);
  }

  @Test
  void unconstrained() {
    var function = AdaptersTestTangents.misfitFunction(START);
    var bfgs = FactoryOptimization.quasiNewtonBfgs(null);
    Ddogleg.minimize(bfgs, function, -1);
    bfgs.initialize(START, 1e-12, 1e-12);
    assertReaches(3, () -> UtilOptimize.process(bfgs, 999) ? bfgs.getParameters()[0] : Double.NaN);
    var data =
        Hipparchus.withGradient(
            function, GoalType.MINIMIZE, new InitialGuess(START), new MaxEval(9999));
    var gradients =
        new NonLinearConjugateGradientOptimizer(
            NonLinearConjugateGradientOptimizer.Formula.POLAK_RIBIERE,
            new SimpleValueChecker(1e-12, 1e-12));
    assertReaches(3, () -> gradients.optimize(data).getPoint()[0]);
  }

  @Test
  void anEqualityConstraint() {
    var objective = Hipparchus.objective(AdaptersTestTangents.misfitFunction(START));
    var equal = Hipparchus.equalToZero(AdaptersTestTangents.equalFunction(START));
    assertReaches(
        2,
        () ->
            new SQPOptimizerS()
                .optimize(objective, equal, new InitialGuess(START))
                .getX()
                .getEntry(0));
  }

  @Test
  void aJacobianThatTheUserCoded() {
    var decay =
        new ODEJacobiansProvider() {
          @Override
          public int getDimension() {
            return 1;
          }

          @Override
          public double[] computeDerivatives(double t, double[] y) {
            return new double[] {-y[0]};
          }

          @Override
          public double[][] computeMainStateJacobian(double t, double[] y, double[] yDot) {
            return new double[][] {{-slope(0)}};
          }
        };
    var integrator = new RosenbrockIntegrator(0, 1, 1e-8, 1e-8);
    assertReaches(
        Math.exp(-1),
        () ->
            integrator.integrate(decay, new ODEState(0, new double[] {1}), 1).getPrimaryState()[0]);
  }
}
