package dev.tangens.samples;

import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.solvers.Ddogleg;
import dev.tangens.solvers.Hipparchus;
import dev.tangens.solvers.RosenbrockIntegrator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.ddogleg.optimization.FactoryOptimization;
import org.ddogleg.optimization.UtilOptimize;
import org.hipparchus.ode.ODEState;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.nonlinear.vector.constrained.SQPOptimizerS;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;

/** Solves each sample problem from its one annotated method. */
public final class SolverSamples {
  static final Map<String, Function<Plot, double[]>> ALL =
      new TreeMap<>(
          Map.of(
              "van-der-pol",
                  plot ->
                      integrate(
                          plot,
                          StiffProblemsTangents.vanDerPolFunction(new double[] {2, 0}),
                          3000,
                          1e-10),
              "robertson",
                  plot ->
                      integrate(
                          plot,
                          StiffProblemsTangents.robertsonFunction(new double[] {1, 0, 0}),
                          1e11,
                          1e-20),
              "pollution", SolverSamples::pollution,
              "brusselator",
                  plot ->
                      integrate(
                          plot,
                          BrusselatorTangents.rhsFunction(
                              Brusselator.initialState(80), new double[160]),
                          50,
                          1e-10),
              "banana", plot -> banana(),
              "constrained", plot -> constrained(),
              "enzyme", plot -> enzyme()));

  private SolverSamples() {}

  /**
   * Runs all samples, prints the start of each solution, and draws the equations' into a folder.
   */
  public static void main(String[] args) throws IOException {
    for (var sample : ALL.entrySet()) {
      Plot plot = new Plot();
      double[] solution = sample.getValue().apply(plot);
      System.out.println(
          sample.getKey() + " " + Arrays.toString(Arrays.stream(solution).limit(4).toArray()));
      plot.write(Path.of(args[0]), sample.getKey());
    }
  }

  private static double[] integrate(
      Plot plot, DifferentiableFunction rhs, double end, double absoluteTolerance) {
    var integrator = new RosenbrockIntegrator(0, end, absoluteTolerance, 1e-9);
    integrator.addStepHandler(plot);
    return integrator
        .integrate(Hipparchus.ode(rhs), new ODEState(0, rhs.point()), end)
        .getPrimaryState();
  }

  private static double[] pollution(Plot plot) {
    double[] start = {0, 0.2, 0, 0.04, 0, 0, 0.1, 0.3, 0.01, 0, 0, 0, 0, 0, 0, 0, 0.007, 0, 0, 0};
    return integrate(plot, StiffProblemsTangents.pollutionFunction(start), 60, 1e-16);
  }

  private static double[] banana() {
    double[] start = {0, 1};
    var solver = FactoryOptimization.quasiNewtonBfgs(null);
    Ddogleg.minimize(solver, MinimaTangents.bananaFunction(start), 0);
    solver.initialize(start, 1e-14, 1e-14);
    UtilOptimize.process(solver, 2000);
    return solver.getParameters();
  }

  private static double[] constrained() {
    double[] start = {-1, 1};
    return new SQPOptimizerS()
        .optimize(
            Hipparchus.objective(MinimaTangents.costFunction(start)),
            Hipparchus.atMostZero(MinimaTangents.limitsFunction(start)),
            new InitialGuess(start))
        .getX()
        .toArray();
  }

  private static double[] enzyme() {
    var residuals = EnzymeTangents.residualsFunction(new double[] {0.25, 0.39, 0.415, 0.39});
    var problem =
        new LeastSquaresBuilder()
            .model(Hipparchus.leastSquaresModel(residuals))
            .start(residuals.point())
            .target(new double[residuals.outputs()])
            .maxEvaluations(1000)
            .maxIterations(1000)
            .build();
    return new LevenbergMarquardtOptimizer().optimize(problem).getPoint().toArray();
  }
}
