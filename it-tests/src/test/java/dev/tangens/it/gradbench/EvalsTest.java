package dev.tangens.it.gradbench;

import static dev.tangens.it.gradbench.Client.assertClose;
import static dev.tangens.it.gradbench.Client.output;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.multivariate.MultivariateNormalDistribution;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;

/** Checks each eval against a closed form, or against its definition written in another way. */
class EvalsTest {
  private static final double ROUNDING = 1e-11;
  private static final double DIFFERENCES = 1e-6;

  @Test
  void lse() {
    var input = Map.of("x", new double[] {1000, 1000 + Math.log(3)});

    assertClose(output("lse", "primal", input), 1000 + Math.log(4), ROUNDING);
    assertClose(output("lse", "gradient", input), new double[] {0.25, 0.75}, ROUNDING);
  }

  @Test
  void detHasItsCofactorsForAGradient() {
    var input = Map.of("A", new double[] {1, 2, 3, 0, 4, 5, 1, 0, 6}, "ell", 3);

    assertClose(output("det", "primal", input), 22, 0);
    assertClose(output("det", "gradient", input), new int[] {24, 5, -4, -12, 3, 2, -2, -5, 4}, 0);
  }

  @Test
  void llsq() {
    // At -1, 0 and 1, the polynomial exceeds the sign by 3, 1 and 5.
    var input = Map.of("x", new double[] {1, 2, 3}, "n", 3);

    assertClose(output("llsq", "primal", input), 17.5, 0);
    assertClose(output("llsq", "gradient", input), new int[] {9, 2, 8}, 0);
  }

  @Test
  void odeIsExactForACubic() {
    // y[i] = x[0] ... x[i] t^(i + 1) / (i + 1)!, at t = 2.
    var input = Map.of("x", new double[] {3, 5, 7}, "s", 4);

    assertClose(output("ode", "primal", input), new int[] {6, 30, 140}, ROUNDING);
    assertClose(output("ode", "gradient", input), new double[] {140.0 / 3, 28, 20}, ROUNDING);
  }

  @Test
  void kmeansStepsFromEachClusterMeanToItsCentroid() {
    var input =
        Map.of(
            "points", new double[][] {{0, 0}, {2, 4}, {10, 10}},
            "centroids", new double[][] {{2, 4}, {9, 13}});

    assertClose(output("kmeans", "cost", input), 30, 0);
    assertClose(output("kmeans", "dir", input), new int[][] {{1, 2}, {-1, 3}}, ROUNDING);
  }

  @Test
  void gmmIsTheLogOfItsDensities() {
    double[] alpha = {0.3, -0.4};
    double[][] mu = waves(2, 4, 1);
    double[][] q = waves(2, 4, 2);
    double[][] l = waves(2, 6, 3);
    double[][] x = waves(3, 4, 4);
    var input = Map.of("alpha", alpha, "mu", mu, "q", q, "l", l, "x", x, "gamma", 1.5, "m", 2);
    DoubleSupplier posterior =
        () -> {
          double sum = 0;
          double[] densities = new double[x.length];
          for (int k = 0; k < 2; k++) {
            RealMatrix precision = precision(q[k], l[k]);
            sum += logWishart(precision, 4 + 2 + 1, 1.5);
            RealMatrix covariance = MatrixUtils.inverse(precision);
            // Hipparchus wants exact symmetry.
            var normal =
                new MultivariateNormalDistribution(
                    mu[k], covariance.add(covariance.transpose()).scalarMultiply(0.5).getData());
            double weight = Math.exp(alpha[k]) / DoubleStream.of(alpha).map(Math::exp).sum();
            Arrays.setAll(densities, i -> densities[i] + weight * normal.density(x[i]));
          }
          return sum + DoubleStream.of(densities).map(Math::log).sum();
        };

    assertClose(output("gmm", "objective", input), posterior.getAsDouble(), 1e-9);
    assertClose(
        output("gmm", "jacobian", input),
        Map.of(
            "alpha", slopes(posterior, alpha),
            "mu", slopes(posterior, mu),
            "q", slopes(posterior, q),
            "l", slopes(posterior, l)),
        DIFFERENCES);
  }

  @Test
  void lstmIsTheSumOverScalarNetworks() {
    double[][] main = waves(4, 8, 1);
    double[][] extra = waves(3, 2, 2);
    double[][] state = waves(4, 2, 3);
    double[][] sequence = {{1, 0}, {1, 1}, {0, 1}};
    var input =
        Map.of("main_params", main, "extra_params", extra, "state", state, "sequence", sequence);
    DoubleSupplier loss =
        () -> {
          double[] a = predictions(0, main, extra, state, sequence);
          double[] b = predictions(1, main, extra, state, sequence);
          double sum = 0;
          for (int t = 0; t < 2; t++) {
            double total = Math.exp(a[t]) + Math.exp(b[t]) + 2;
            sum += sequence[t + 1][0] * Math.log(Math.exp(a[t]) / total);
            sum += sequence[t + 1][1] * Math.log(Math.exp(b[t]) / total);
          }
          return -sum / 4;
        };

    assertClose(output("lstm", "objective", input), loss.getAsDouble(), ROUNDING);
    assertClose(
        output("lstm", "jacobian", input),
        Stream.of(main, extra)
            .flatMap(parameters -> Stream.of(slopes(loss, parameters)))
            .flatMapToDouble(DoubleStream::of)
            .toArray(),
        DIFFERENCES);
  }

  @Test
  void baIsAbridgedAsGradBenchExpects() {
    double[] camera = {0.3, -0.2, 0.5, 1, 2, -6, 2, 0.1, -0.3, 0.2, 0.05};
    double[] point = {0.5, -1, 2};
    double[] weight = {0.75};
    double[] feature = {0.4, -0.6};
    var input =
        Map.of("n", 2, "m", 3, "p", 12, "cam", camera, "x", point, "w", weight[0], "feat", feature);
    DoubleSupplier u = () -> weight[0] * (image(camera, point, 0) - feature[0]);
    DoubleSupplier v = () -> weight[0] * (image(camera, point, 1) - feature[1]);

    assertClose(
        output("ba", "objective", input),
        Map.of(
            "reproj_error",
            Map.of("elements", new double[] {u.getAsDouble(), v.getAsDouble()}, "repeated", 12),
            "w_err",
            Map.of("element", 1 - 0.75 * 0.75, "repeated", 12)),
        ROUNDING);

    // 24 rows of 15 entries come before 12 rows of one. The points start at 22, the weights at 31.
    IntStream rows = IntStream.range(0, 30).map(i -> i <= 24 ? 15 * i : 360 + i - 24);
    int[] row = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 22, 23, 24, 31};
    DoubleStream values =
        Stream.of(u, v)
            .flatMap(error -> Stream.of(slopes(error, new double[][] {camera, point, weight})))
            .flatMapToDouble(DoubleStream::of);
    assertClose(
        output("ba", "jacobian", input),
        Map.of(
            "rows", IntStream.concat(rows, IntStream.of(372)).toArray(),
            "cols", Stream.of(row, row, new int[] {42}).flatMapToInt(IntStream::of).toArray(),
            "vals", DoubleStream.concat(values, DoubleStream.of(-1.5)).toArray()),
        DIFFERENCES);
  }

  private static RealMatrix precision(double[] q, double[] l) {
    RealMatrix factor =
        MatrixUtils.createRealMatrix(
            new double[][] {
              {Math.exp(q[0]), 0, 0, 0},
              {l[0], Math.exp(q[1]), 0, 0},
              {l[1], l[3], Math.exp(q[2]), 0},
              {l[2], l[4], l[5], Math.exp(q[3])}
            });
    return factor.transposeMultiply(factor);
  }

  /** The log density with {@code n} degrees of freedom and the scale matrix I / gamma^2. */
  private static double logWishart(RealMatrix x, int n, double gamma) {
    int p = x.getRowDimension();
    return 0.5 * (n - p - 1) * Math.log(new LUDecomposition(x).getDeterminant())
        - 0.5 * gamma * gamma * x.getTrace()
        - 0.5 * n * p * Math.log(2 / (gamma * gamma))
        - 0.25 * p * (p - 1) * Math.log(Math.PI)
        - IntStream.range(0, p).mapToDouble(j -> Gamma.logGamma(0.5 * (n - j))).sum();
  }

  /** Diagonal weights keep the two elements apart, so each passes through the layers alone. */
  private static double[] predictions(
      int i, double[][] main, double[][] extra, double[][] state, double[][] sequence) {
    double[] signal = {sequence[0][i] * extra[0][i], sequence[1][i] * extra[0][i]};
    for (int layer = 0; layer < main.length; layer += 2) {
      double hidden = state[layer][i];
      double cell = state[layer + 1][i];
      for (int t = 0; t < signal.length; t++) {
        double[] gates = {signal[t], hidden, signal[t], hidden};
        for (int g = 0; g < 4; g++) {
          double z = gates[g] * main[layer][2 * g + i] + main[layer + 1][2 * g + i];
          gates[g] = g == 3 ? Math.tanh(z) : 0.5 + 0.5 * Math.tanh(z / 2);
        }
        cell = gates[0] * cell + gates[1] * gates[3];
        hidden = gates[2] * Math.tanh(cell);
        signal[t] = hidden;
      }
    }
    return DoubleStream.of(signal).map(s -> s * extra[1][i] + extra[2][i]).toArray();
  }

  /** Rotates by the series for the exponential of the cross product with the axis. */
  private static double image(double[] c, double[] point, int axis) {
    double[] term = {point[0] - c[3], point[1] - c[4], point[2] - c[5]};
    double[] sum = term.clone();
    RealMatrix cross =
        MatrixUtils.createRealMatrix(
            new double[][] {{0, -c[2], c[1]}, {c[2], 0, -c[0]}, {-c[1], c[0], 0}});
    for (int k = 1; k < 20; k++) {
      term = cross.scalarMultiply(1.0 / k).operate(term);
      for (int j = 0; j < 3; j++) {
        sum[j] += term[j];
      }
    }
    double r = Math.hypot(sum[0], sum[1]) / sum[2];
    return c[6] * sum[axis] / sum[2] * (1 + c[9] * r * r + c[10] * Math.pow(r, 4)) + c[7 + axis];
  }

  private static double[][] slopes(DoubleSupplier f, double[][] x) {
    return Stream.of(x).map(row -> slopes(f, row)).toArray(double[][]::new);
  }

  /** Returns central differences by the elements of {@code x}, which {@code f} reads. */
  private static double[] slopes(DoubleSupplier f, double[] x) {
    double step = 1e-5;
    double[] slopes = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double kept = x[i];
      x[i] = kept + step;
      double above = f.getAsDouble();
      x[i] = kept - step;
      slopes[i] = (above - f.getAsDouble()) / (2 * step);
      x[i] = kept;
    }
    return slopes;
  }

  /** Returns distinct numbers of modest size. */
  private static double[][] waves(int rows, int columns, int phase) {
    double[][] a = new double[rows][columns];
    for (int i = 0; i < rows * columns; i++) {
      a[i / columns][i % columns] = 0.5 * Math.sin(phase + 1.7 * i);
    }
    return a;
  }
}
