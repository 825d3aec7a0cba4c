package dev.tangens.it.benchmark;

import dev.tangens.it.benchmark.problems.Problem;
import dev.tangens.it.benchmark.problems.ScalarProblem;
import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.LinearAlgebra;
import dev.tangens.samples.LennardJones;
import dev.tangens.samples.LennardJonesTangents;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A function whose gradient is timed, at the point that it holds.
 *
 * @param adjoint adds the gradient to an array of zeros, where one has been coded directly
 */
record Objective(
    DifferentiableFunction function, DoubleSupplier method, @Nullable Consumer<double[]> adjoint) {

  static Objective named(String name) {
    var random = new Random(1);
    return switch (name) {
      case "LennardJones" -> cluster(Problem.named(name).inputs()[0][0]);
      case "cluster3000" -> cluster(lattice(3000));
      case "rosenbrock" -> rosenbrock(random.doubles(100_000).toArray());
      case "logistic" -> logistic(rows(random, 1000), random.doubles(100, -0.2, 0.2).toArray());
      case "logDet" -> logDet(rows(random, 100));
      default -> of((ScalarProblem) Problem.named(name));
    };
  }

  /** Returns the coordinates of atoms near the points of a lattice. */
  private static double[] lattice(int inputs) {
    return IntStream.range(0, inputs)
        .mapToDouble(i -> 1.12 * (i / 3 / (int) Math.pow(10, i % 3) % 10) + 0.05 * Math.sin(i))
        .toArray();
  }

  private static double[][] rows(Random random, int count) {
    return Stream.generate(() -> random.doubles(100, -1, 1).toArray())
        .limit(count)
        .toArray(double[][]::new);
  }

  private static Objective of(ScalarProblem problem) {
    double[][][] x = problem.inputs();
    return new Objective(problem.at(x), () -> problem.value(x), null);
  }

  private static Objective cluster(double[] x) {
    return new Objective(
        LennardJonesTangents.energyFunction(x),
        () -> LennardJones.energy(x),
        gradient -> Objectives.clusterAdjoint(x, gradient));
  }

  private static Objective rosenbrock(double[] x) {
    return new Objective(
        ObjectivesTangents.rosenbrockFunction(x),
        () -> Objectives.rosenbrock(x),
        gradient -> Objectives.rosenbrockAdjoint(x, gradient));
  }

  private static Objective logistic(double[][] rows, double[] w) {
    return new Objective(
        ObjectivesTangents.logisticFunction(w, rows),
        () -> Objectives.logistic(w, rows),
        gradient -> Objectives.logisticAdjoint(w, rows, gradient));
  }

  private static Objective logDet(double[][] a) {
    return new Objective(
        ObjectivesTangents.logDetFunction(a),
        () -> Objectives.logDet(a),
        gradient -> {
          double[][] inverse = LinearAlgebra.inverse(a);
          Arrays.setAll(gradient, k -> inverse[k % a.length][k / a.length]);
        });
  }
}
