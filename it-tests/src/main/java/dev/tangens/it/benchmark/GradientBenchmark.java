package dev.tangens.it.benchmark;

import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.Jacobians;
import dev.tangens.runtime.LinearAlgebra;
import dev.tangens.runtime.PreparedGradient;
import dev.tangens.samples.LennardJones;
import dev.tangens.samples.LennardJonesTangents;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A gradient by the tape, beside the function and a directly coded adjoint. */
@Fork(
    value = 1,
    jvmArgs = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
@SuppressWarnings("NullAway.Init") // JMH calls setUp.
public class GradientBenchmark extends Settings {
  @Param({"cluster48", "cluster3000", "rosenbrock", "logistic", "logDet"})
  public String problem;

  private DoubleSupplier method;
  private Runnable adjoint;
  private PreparedGradient prepared;
  private double[] x;
  private double[] gradient;

  /** Returns the coordinates of atoms near the points of a lattice. */
  static double[] lattice(int inputs) {
    return IntStream.range(0, inputs)
        .mapToDouble(i -> 1.12 * (i / 3 / (int) Math.pow(10, i % 3) % 10) + 0.05 * Math.sin(i))
        .toArray();
  }

  /** Prepares every contender. */
  @Setup
  public void setUp() {
    Random random = new Random(1);
    double[][] rows =
        Stream.generate(() -> random.doubles(100, -1, 1).toArray())
            .limit(problem.equals("logDet") ? 100 : 1000)
            .toArray(double[][]::new);
    switch (problem) {
      case "rosenbrock" ->
          use(
              ObjectivesTangents.rosenbrockFunction(random.doubles(100_000).toArray()),
              () -> Objectives.rosenbrock(x),
              () -> Objectives.rosenbrockAdjoint(x, gradient));
      case "logistic" ->
          use(
              ObjectivesTangents.logisticFunction(random.doubles(100, -0.2, 0.2).toArray(), rows),
              () -> Objectives.logistic(x, rows),
              () -> Objectives.logisticAdjoint(x, rows, gradient));
      case "logDet" ->
          use(
              ObjectivesTangents.logDetFunction(rows),
              () -> Objectives.logDet(rows),
              () -> transpose(LinearAlgebra.inverse(rows)));
      default ->
          use(
              LennardJonesTangents.energyFunction(lattice(problem.equals("cluster48") ? 48 : 3000)),
              () -> LennardJones.energy(x),
              () -> Objectives.clusterAdjoint(x, gradient));
    }
  }

  private void transpose(double[][] inverse) {
    Arrays.setAll(gradient, k -> inverse[k % inverse.length][k / inverse.length]);
  }

  private void use(DifferentiableFunction function, DoubleSupplier original, Runnable direct) {
    x = function.point();
    gradient = new double[x.length];
    prepared = Jacobians.prepareGradient(function);
    method = original;
    adjoint = direct;
  }

  @Benchmark
  public double objective() {
    return method.getAsDouble();
  }

  @Benchmark
  public double[] tape() {
    prepared.valueAndGradient(x, gradient);
    return gradient;
  }

  @Benchmark
  public double[] directAdjoint() {
    Arrays.fill(gradient, 0);
    adjoint.run();
    return gradient;
  }

  /** Throws unless the tape and the directly coded adjoint agree on every problem. */
  static void checkAgreement() {
    for (String problem : List.of("cluster48", "cluster3000", "rosenbrock", "logistic", "logDet")) {
      var benchmark = new GradientBenchmark();
      benchmark.problem = problem;
      benchmark.setUp();
      double[] expected = benchmark.directAdjoint().clone();
      double[] actual = benchmark.tape();
      if (!IntStream.range(0, actual.length)
          .allMatch(i -> Math.abs(actual[i] - expected[i]) <= 1e-9 * (1 + Math.abs(expected[i])))) {
        throw new IllegalStateException("the gradients of " + problem + " disagree");
      }
    }
  }
}
