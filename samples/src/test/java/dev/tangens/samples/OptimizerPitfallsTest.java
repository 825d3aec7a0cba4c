package dev.tangens.samples;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tangens.annotations.Differentiable;
import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.Jacobians;
import dev.tangens.solvers.Ddogleg;
import dev.tangens.solvers.Hipparchus;
import org.ddogleg.optimization.FactoryOptimization;
import org.ddogleg.optimization.FactoryOptimizationSparse;
import org.ddogleg.optimization.UnconstrainedMinimization;
import org.ddogleg.optimization.UtilOptimize;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.OptimizationData;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.hipparchus.optim.nonlinear.vector.constrained.EqualityConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.LinearEqualityConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.SQPOptimizerS;
import org.hipparchus.optim.nonlinear.vector.leastsquares.GaussNewtonOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.MultivariateJacobianFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Data that changes, steps that leave the domain, and constraints that a solver would drop. */
class OptimizerPitfallsTest {
  private static final double[] TEN = {10};
  private static final double[] ORIGIN = {0, 0, 0};

  @Differentiable(wrt = "p")
  static double[] residuals(double[] p, double[] data) {
    return new double[] {p[0] - data[0], p[0] - data[1]};
  }

  @Differentiable(wrt = "x")
  static double distance(double[] x, double[] to) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += (x[i] - to[i]) * (x[i] - to[i]);
    }
    return sum;
  }

  @Differentiable(wrt = "x")
  static double plane(double[] x, double[] normal, double offset) {
    double sum = -offset;
    for (int i = 0; i < x.length; i++) {
      sum += normal[i] * x[i];
    }
    return sum;
  }

  @Differentiable(wrt = {"y", "k"})
  static double[] decay(double[] y, double k, double[] scale) {
    return new double[] {-k * scale[0] * y[0]};
  }

  @Differentiable
  static double barrier(double[] x) {
    return x[0] - Math.log(x[0]);
  }

  /** It falls all the way to the edge of its domain. */
  @Differentiable
  static double cliff(double[] x) {
    return x[0] + Math.pow(x[0], 2.5);
  }

  @Differentiable
  static double[] logarithm(double[] x) {
    return new double[] {Math.log(x[0])};
  }

  /** Its least squares lie beyond the edge of its domain, where the first parameter is 1. */
  @Differentiable
  static double[] blocked(double[] p) {
    return new double[] {Math.pow(p[0] - 1, 1.5) + p[0], p[1] - 5};
  }

  @Differentiable
  static double[] farDown(double[] x) {
    return new double[] {Math.log(x[0]) + 15};
  }

  private static LeastSquaresProblem problem(
      MultivariateJacobianFunction model, int outputs, boolean lazy, double... start) {
    return new LeastSquaresBuilder()
        .model(model)
        .start(start)
        .target(new double[outputs])
        .lazyEvaluation(lazy)
        .checkerPair((iteration, before, now) -> iteration > 500)
        .maxEvaluations(999)
        .maxIterations(999)
        .build();
  }

  private static double fit(LeastSquaresProblem problem) {
    return new LevenbergMarquardtOptimizer().optimize(problem).getPoint().getEntry(0);
  }

  private static double descend(OptimizationData[] objective, double start) {
    var solver =
        new NonLinearConjugateGradientOptimizer(
            NonLinearConjugateGradientOptimizer.Formula.POLAK_RIBIERE,
            new SimpleValueChecker(1e-12, 1e-12));
    return solver.optimize(
            objective[0],
            objective[1],
            GoalType.MINIMIZE,
            new InitialGuess(new double[] {start}),
            new MaxEval(9999))
        .getPoint()[0];
  }

  private static double descend(UnconstrainedMinimization solver, double start) {
    solver.initialize(new double[] {start}, 1e-12, 1e-12);
    UtilOptimize.process(solver, 999);
    return solver.getParameters()[0];
  }

  private static void assertNamesNaN(Executable solve) {
    assertThat(assertThrows(ArithmeticException.class, solve)).hasMessageThat().contains("NaN");
  }

  @Test
  void aFitSeesNewData() {
    for (boolean lazy : new boolean[] {false, true}) {
      double[] data = {1, 2};
      var model =
          Hipparchus.leastSquaresModel(OptimizerPitfallsTestTangents.residualsFunction(TEN, data));
      double first = fit(problem(model, 2, lazy, 0));
      assertThat(first).isWithin(1e-12).of(1.5);
      data[0] = 10;
      data[1] = 12;
      assertThat(fit(problem(model, 2, lazy, first))).isWithin(1e-12).of(11);
    }
  }

  @Test
  void aMinimiserSeesNewData() {
    double[] to = {1};
    var function = OptimizerPitfallsTestTangents.distanceFunction(TEN, to);
    var objective = Hipparchus.withGradient(function);
    var bfgs = FactoryOptimization.quasiNewtonBfgs(null);
    Ddogleg.minimize(bfgs, function, -1);
    double byGradients = descend(objective, 10);
    double byBfgs = descend(bfgs, 10);
    to[0] = 4;
    assertThat(descend(objective, byGradients)).isWithin(1e-6).of(4);
    assertThat(descend(bfgs, byBfgs)).isWithin(1e-6).of(4);
  }

  @Test
  void aJacobianSeesNewDataThatLeavesTheValueAlone() {
    double[] data = {1};
    double[] zero = {0};
    var constraint =
        Hipparchus.atMostZero(OptimizerPitfallsTestTangents.planeFunction(zero, data, 0));
    var ode = Hipparchus.ode(OptimizerPitfallsTestTangents.decayFunction(zero, 2, data), null, "y");
    for (double scale : new double[] {1, 3}) {
      data[0] = scale;
      assertThat(constraint.jacobian(new ArrayRealVector(zero)).getEntry(0, 0)).isEqualTo(-scale);
      assertThat(ode.computeMainStateJacobian(0, zero, zero)[0][0]).isEqualTo(-2 * scale);
    }
    ode.computeMainStateJacobian(0, TEN, ode.computeDerivatives(0, TEN));
    data[0] = 5;
    assertThat(ode.computeParameterJacobian(0, TEN, new double[] {-100}, "k")[0]).isEqualTo(-50);
  }

  @Test
  void solversThatCanStepBackFromNaNDoSo() {
    assertThat(
            descend(
                Hipparchus.withGradient(OptimizerPitfallsTestTangents.barrierFunction(TEN)), 10))
        .isWithin(1e-6)
        .of(1);
    var model = Hipparchus.leastSquaresModel(OptimizerPitfallsTestTangents.logarithmFunction(TEN));
    assertThat(fit(problem(model, 1, false, 10))).isWithin(1e-9).of(1);
    assertThat(fit(problem(model, 1, true, 10))).isWithin(1e-9).of(1);
  }

  @Test
  void aFitThatIsStuckAtAnEdgeThrowsButOneThatNearsItGoesOn() {
    for (boolean lazy : new boolean[] {false, true}) {
      var model =
          Hipparchus.leastSquaresModel(
              OptimizerPitfallsTestTangents.blockedFunction(new double[] {2, 0}));
      assertNamesNaN(() -> fit(problem(model, 2, lazy, 2, 0)));
      assertNamesNaN(() -> fit(problem(model, 2, lazy, 1, 0)));
      var near = Hipparchus.leastSquaresModel(OptimizerPitfallsTestTangents.farDownFunction(TEN));
      assertThat(Math.log(fit(problem(near, 1, lazy, 10)))).isWithin(1e-6).of(-15);
    }
  }

  @Test
  void theOthersThrow() {
    var bfgs = FactoryOptimization.quasiNewtonBfgs(null);
    Ddogleg.minimize(bfgs, OptimizerPitfallsTestTangents.barrierFunction(TEN), -100);
    assertNamesNaN(() -> descend(bfgs, 10));

    var logarithm = OptimizerPitfallsTestTangents.logarithmFunction(TEN);
    var sparse = FactoryOptimizationSparse.levenbergMarquardt(null);
    Ddogleg.fit(sparse, Jacobians.prepare(logarithm));
    sparse.initialize(TEN, 1e-12, 1e-12);
    assertNamesNaN(() -> UtilOptimize.process(sparse, 99));

    var model = Hipparchus.leastSquaresModel(logarithm);
    assertNamesNaN(() -> new GaussNewtonOptimizer().optimize(problem(model, 1, false, 10)));
    assertNamesNaN(() -> fit(problem(model, 1, false, -1)));
    assertNamesNaN(() -> fit(problem(model, 1, true, -1)));

    var cliff = OptimizerPitfallsTestTangents.cliffFunction(TEN);
    assertNamesNaN(() -> descend(Hipparchus.withGradient(cliff), 10));
    var floor =
        Hipparchus.atLeastZero(
            OptimizerPitfallsTestTangents.planeFunction(TEN, new double[] {1}, -50));
    assertNamesNaN(
        () ->
            new SQPOptimizerS()
                .optimize(Hipparchus.objective(cliff), floor, new InitialGuess(TEN)));
    assertNamesNaN(() -> Hipparchus.atLeastZero(logarithm).value(new ArrayRealVector(1, -1)));
  }

  private static DifferentiableFunction past(double offset, double... normal) {
    return OptimizerPitfallsTestTangents.planeFunction(ORIGIN, normal, offset);
  }

  private static double[] nearestToFives(
      OptimizationData first, OptimizationData second, OptimizationData third) {
    var objective =
        Hipparchus.objective(
            OptimizerPitfallsTestTangents.distanceFunction(ORIGIN, new double[] {5, 5, 5}));
    return new SQPOptimizerS()
        .optimize(
            Hipparchus.joinConstraints(objective, first, second, third, new InitialGuess(ORIGIN)))
        .getX()
        .toArray();
  }

  @Test
  void joinedConstraintsAllHold() {
    double free = Double.POSITIVE_INFINITY;
    var bounds = new SimpleBounds(new double[] {-free, -free, -1}, new double[] {free, free, 3});
    assertThat(
            nearestToFives(
                Hipparchus.atMostZero(past(1, 1, 0, 0)),
                Hipparchus.atLeastZero(past(6, 0, 1, 0)),
                bounds))
        .usingTolerance(1e-3)
        .containsExactly(1, 6, 3)
        .inOrder();
  }

  @Test
  void joinedEqualitiesKeepTheirRows() {
    var joined =
        Hipparchus.joinConstraints(
            Hipparchus.equalToZero(past(8, 1, 1, 0)),
            new LinearEqualityConstraint(new double[][] {{0, 2, 3}}, new double[] {6}));
    assertThat(joined).hasLength(1);
    var both = (EqualityConstraint) joined[0];
    var x = new ArrayRealVector(new double[] {1, 2, 3});
    assertThat(both.value(x).subtract(both.getLowerBound()).toArray())
        .isEqualTo(new double[] {-5, 7});
    assertThat(both.jacobian(x).getData()).isEqualTo(new double[][] {{1, 1, 0}, {0, 2, 3}});
  }
}
