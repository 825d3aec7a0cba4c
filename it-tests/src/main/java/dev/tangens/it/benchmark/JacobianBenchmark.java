package dev.tangens.it.benchmark;

import dev.tangens.runtime.Coloring;
import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.Jacobians;
import dev.tangens.runtime.PreparedJacobian;
import dev.tangens.runtime.SparseMatrix;
import dev.tangens.runtime.SparsityPattern;
import dev.tangens.runtime.Technique;
import dev.tangens.samples.Brusselator;
import dev.tangens.samples.BrusselatorTangents;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A whole Jacobian, filled in place, by each technique and by compressed finite differences. */
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls setUp.
public class JacobianBenchmark extends Settings {
  private static final double STEP = Math.sqrt(Math.ulp(1.0));

  @Param({"Brusselator", "grid", "arrow", "full"})
  public String problem;

  private BiConsumer<double[], double[]> method;
  private double[] x;
  private List<PreparedJacobian> prepared;
  private SparseMatrix matrix;
  private Coloring coloring;
  private double[] value;
  private double[] moved;
  private double[] movedValue;
  private int[][] columnsByColor;
  private double[][] compressed;

  /** Prepares every contender. */
  @Setup
  public void setUp() {
    int n =
        problem.equals("full")
            ? 200
            : problem.equals("arrow") ? 1000 : problem.equals("grid") ? 1600 : 2000;
    x = IntStream.range(0, n).mapToDouble(i -> 1 + 0.5 * Math.sin(i)).toArray();
    value = new double[n];
    DifferentiableFunction function =
        switch (problem) {
          case "grid" -> of(StructuresTangents.gridFunction(x, value), Structures::grid);
          case "arrow" -> of(StructuresTangents.arrowFunction(x, value), Structures::arrow);
          case "full" -> of(StructuresTangents.fullFunction(x, value), Structures::full);
          default -> of(BrusselatorTangents.rhsFunction(x, value), Brusselator::rhs);
        };
    prepared =
        List.of(Technique.AUTO, Technique.DENSE, Technique.SPARSE, Technique.COMPRESSED).stream()
            .map(technique -> Jacobians.prepare(function, technique))
            .toList();
    matrix = Jacobians.of(function);
    coloring = Coloring.of(SparsityPattern.detect(function));
    moved = x.clone();
    movedValue = new double[n];
    compressed = new double[n][coloring.count()];
    columnsByColor = new int[coloring.count()][];
    Arrays.setAll(
        columnsByColor, k -> IntStream.range(0, n).filter(j -> coloring.colorOf(j) == k).toArray());
  }

  private DifferentiableFunction of(
      DifferentiableFunction function, BiConsumer<double[], double[]> original) {
    method = original;
    return function;
  }

  private SparseMatrix by(int technique) {
    prepared.get(technique).at(x, matrix);
    return matrix;
  }

  @Benchmark
  public SparseMatrix auto() {
    return by(0);
  }

  @Benchmark
  public SparseMatrix dense() {
    return by(1);
  }

  @Benchmark
  public SparseMatrix sparse() {
    return by(2);
  }

  @Benchmark
  public SparseMatrix compressed() {
    return by(3);
  }

  @Benchmark
  public SparseMatrix differences() {
    method.accept(x, value);
    for (int k = 0; k < columnsByColor.length; k++) {
      for (int j : columnsByColor[k]) {
        moved[j] = x[j] + STEP;
      }
      method.accept(moved, movedValue);
      for (int j : columnsByColor[k]) {
        moved[j] = x[j];
      }
      for (int i = 0; i < value.length; i++) {
        compressed[i][k] = (movedValue[i] - value[i]) * (1 / STEP);
      }
    }
    coloring.decompress(compressed, matrix);
    return matrix;
  }

  /** Throws unless every technique agrees with the differences on every problem. */
  static void checkAgreement() {
    for (String problem : List.of("Brusselator", "grid", "arrow", "full")) {
      var benchmark = new JacobianBenchmark();
      benchmark.problem = problem;
      benchmark.setUp();
      double[][] expected = benchmark.differences().toArray();
      for (int technique = 0; technique < benchmark.prepared.size(); technique++) {
        double[][] actual = benchmark.by(technique).toArray();
        for (int i = 0; i < actual.length; i++) {
          double scale = Arrays.stream(expected[i]).map(Math::abs).max().orElse(0);
          for (int j = 0; j < actual.length; j++) {
            if (!(Math.abs(actual[i][j] - expected[i][j]) <= 1e-4 * scale)) {
              throw new IllegalStateException(
                  problem
                      + " disagrees at "
                      + i
                      + ", "
                      + j
                      + " in "
                      + benchmark.prepared.get(technique).technique());
            }
          }
        }
      }
    }
  }
}
