package dev.tangens.it.benchmark;

import dev.tangens.it.benchmark.curvature.Curvature;
import dev.tangens.it.benchmark.curvature.GradientDifferences;
import dev.tangens.runtime.Hessians;
import dev.tangens.runtime.PreparedHessian;
import dev.tangens.runtime.SparseMatrix;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Hessians and their products with a vector, beside Hipparchus and differences of a gradient. */
@Warmup(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 2,
    jvmArgs = {"-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch"})
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls setUp.
public class CurvatureBenchmark extends Settings {
  /** What every problem is timed with. */
  @State(Scope.Thread)
  public static class Prepared {
    @Param({"garch", "logistic", "surface"})
    public String problem;

    private Curvature curvature;
    private double[] x;
    private double[] left;
    private double[] right;
    private PreparedHessian hessian;
    private SparseMatrix matrix;
    private GradientDifferences differences;
    private DerivativeStructure[] plane;

    @Setup
    public void setUp() {
      curvature = Curvature.named(problem);
      x = curvature.function().point();
      var random = new Random(2);
      left = random.doubles(x.length, -1, 1).toArray();
      right = random.doubles(x.length, -1, 1).toArray();
      hessian = Hessians.prepare(curvature.function());
      matrix = hessian.at(x);
      differences = new GradientDifferences(curvature, matrix);
      var factory = new DSFactory(2, 2);
      plane = new DerivativeStructure[x.length];
      Arrays.setAll(
          plane,
          i ->
              factory
                  .variable(0, 0)
                  .multiply(left[i])
                  .add(x[i])
                  .add(factory.variable(1, 0).multiply(right[i])));
    }
  }

  /** Hipparchus's numbers hold a whole Hessian each, so they only suit few inputs. */
  @State(Scope.Thread)
  public static class FewInputs {
    @Param({"garch", "logistic"})
    public String problem;

    private Curvature curvature;
    private DerivativeStructure[] variables;

    @Setup
    public void setUp() {
      curvature = Curvature.named(problem);
      double[] x = curvature.function().point();
      var factory = new DSFactory(x.length, 2);
      variables = new DerivativeStructure[x.length];
      Arrays.setAll(variables, i -> factory.variable(i, x[i]));
    }
  }

  @Benchmark
  public double objective(Prepared state) {
    return state.curvature.method().getAsDouble();
  }

  @Benchmark
  public double[] times(Prepared state) {
    return state.hessian.times(state.x, state.right);
  }

  /** Gives only the product's component along one vector, which is the least that it can do. */
  @Benchmark
  public double timesHipparchus(Prepared state) {
    return state.curvature.hipparchus().apply(state.plane).getPartialDerivative(1, 1);
  }

  @Benchmark
  public double[] timesDifferences(Prepared state) {
    return state.differences.times(state.right);
  }

  // The JIT takes several seconds over the tangent of an adjoint.
  @Warmup(iterations = 8, time = 1, timeUnit = TimeUnit.SECONDS)
  @Benchmark
  public SparseMatrix at(Prepared state) {
    state.hessian.at(state.x, state.matrix);
    return state.matrix;
  }

  @Benchmark
  public DerivativeStructure atHipparchus(FewInputs state) {
    return state.curvature.hipparchus().apply(state.variables);
  }

  @Benchmark
  public double[] atDifferences(Prepared state) {
    return state.differences.at();
  }

  /** Throws unless every contender agrees with the matrix that is filled in place. */
  void checkAgreement() {
    for (String name : Benchmarks.problems(Prepared.class)) {
      var state = new Prepared();
      state.problem = name;
      state.setUp();
      SparseMatrix matrix = at(state);
      checkProducts(state, matrix);
      Agreement.compareRoughly(
          name + "'s atDifferences", matrix.valuesByRow(), atDifferences(state));
      if (Benchmarks.problems(FewInputs.class).contains(name)) {
        checkHipparchus(name, objective(state), matrix);
      }
    }
  }

  private void checkProducts(Prepared state, SparseMatrix matrix) {
    int[] starts = matrix.rowPointers();
    int[] columns = matrix.columnIndices();
    double[] entries = matrix.valuesByRow();
    double[] product = new double[state.x.length];
    Arrays.setAll(
        product,
        row ->
            IntStream.range(starts[row], starts[row + 1])
                .mapToDouble(k -> entries[k] * state.right[columns[k]])
                .sum());
    double component =
        IntStream.range(0, product.length).mapToDouble(i -> state.left[i] * product[i]).sum();
    Agreement.compare(state.problem + "'s times", product, times(state));
    Agreement.compareRoughly(
        state.problem + "'s timesDifferences", product, timesDifferences(state));
    Agreement.compare(
        state.problem + "'s timesHipparchus",
        new double[] {component},
        new double[] {timesHipparchus(state)});
  }

  private void checkHipparchus(String name, double value, SparseMatrix matrix) {
    var state = new FewInputs();
    state.problem = name;
    state.setUp();
    DerivativeStructure theirs = atHipparchus(state);
    Agreement.compare(name + "'s value", new double[] {value}, new double[] {theirs.getValue()});
    double[][] rows = matrix.toArray();
    for (int i = 0; i < rows.length; i++) {
      double[] row = new double[rows.length];
      for (int j = 0; j < row.length; j++) {
        int[] orders = new int[row.length];
        orders[i]++;
        orders[j]++;
        row[j] = theirs.getPartialDerivative(orders);
      }
      Agreement.compare(name + "'s atHipparchus in row " + i, rows[i], row);
    }
  }
}
