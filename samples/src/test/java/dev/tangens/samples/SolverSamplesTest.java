package dev.tangens.samples;

import static com.google.common.truth.Truth.assertThat;

import dev.tangens.runtime.Jacobians;
import dev.tangens.solvers.Ddogleg;
import dev.tangens.solvers.Hipparchus;
import org.ddogleg.optimization.FactoryOptimizationSparse;
import org.ddogleg.optimization.UtilOptimize;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.junit.jupiter.api.Test;

class SolverSamplesTest {
  private static double[] solve(String name) {
    return SolverSamples.ALL.get(name).apply(new Plot());
  }

  private static void assertClose(double[] actual, double tolerance, double... expected) {
    for (int i = 0; i < expected.length; i++) {
      assertThat(actual[i]).isWithin(tolerance * Math.abs(expected[i])).of(expected[i]);
    }
  }

  @Test
  void stiffEquationsReachThePublishedStates() {
    assertClose(solve("van-der-pol"), 1e-6, -1.5106069, 1.1783800e-3);
    assertClose(
        solve("robertson"), 1e-6, 2.083340149701255e-8, 8.333360770334713e-14, 0.999999979166505);
    assertClose(
        solve("pollution"),
        1e-6,
        0.05646255480022769,
        0.1342484130422339,
        4.139734331099427e-9,
        0.005523140207484359);
    assertThat(StiffProblemsTangents.pollutionJacobian(new double[20]).nonZeros()).isEqualTo(82);
    double[] y = solve("brusselator");
    assertClose(
        new double[] {y[0], y[1], y[78], y[79]},
        1e-6,
        0.97297623,
        3.00366731,
        0.51337168,
        2.906853);
  }

  @Test
  void optimisersReachThePublishedMinima() {
    assertClose(solve("banana"), 1e-6, 1, 1);
    assertClose(solve("constrained"), 1e-4, -9.5474050251, 1.0474050251);
    assertThat(Enzyme.direct(solve("enzyme"))).isWithin(1e-12).of(3.0750560385e-4);
  }

  @Test
  void sparseLevenbergMarquardtFitsTheEnzyme() {
    double[] start = {0.25, 0.39, 0.415, 0.39};
    var solver = FactoryOptimizationSparse.levenbergMarquardt(null);
    Ddogleg.fit(solver, Jacobians.prepare(EnzymeTangents.residualsFunction(start)));
    solver.initialize(start, 1e-14, 1e-14);
    UtilOptimize.process(solver, 1000);
    assertThat(Enzyme.direct(solver.getParameters())).isWithin(1e-11).of(3.0750560385e-4);
  }

  @Test
  void conjugateGradientsFindTheBananasMinimum() {
    double[] start = {0, 1};
    var solver =
        new NonLinearConjugateGradientOptimizer(
            NonLinearConjugateGradientOptimizer.Formula.POLAK_RIBIERE,
            new SimpleValueChecker(1e-14, 1e-20));
    var data =
        Hipparchus.withGradient(
            MinimaTangents.bananaFunction(start),
            GoalType.MINIMIZE,
            new InitialGuess(start),
            new MaxEval(100_000));
    assertClose(solver.optimize(data).getPoint(), 1e-5, 1, 1);
  }
}
