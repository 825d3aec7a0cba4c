package dev.tangens.it.benchmark.programs;

import dev.tangens.it.benchmark.programs.Ba.Observation;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Gives each program seeded inputs of any size. */
final class Inputs {
  private final Random random = new Random(1);

  Program gmm(int d, int components, int points) {
    double[] alpha = normal(components);
    double[][] mu = rows(components, () -> uniform(d, 0, 1));
    double[][] q = rows(components, () -> normal(d));
    double[][] l = rows(components, () -> normal(d * (d - 1) / 2));
    double[][] x = rows(points, () -> normal(d));
    return new Program(
        GmmTangents.logPosteriorFunction(alpha, mu, q, l, x, 1, 0),
        () -> Gmm.logPosterior(alpha, mu, q, l, x, 1, 0));
  }

  Program ba(int cameraCount, int pointCount, int observationCount) {
    double[][] cameras = rows(cameraCount, () -> uniform(11, -0.3, 0.3));
    for (double[] camera : cameras) {
      // Set back from the points, so that every depth is far from zero.
      camera[5] -= 5;
      camera[6] += 2;
    }
    double[][] points = rows(pointCount, () -> uniform(3, -1, 1));
    double[] weights = uniform(observationCount, 0.5, 1);
    var seen = new Observation[observationCount];
    Arrays.setAll(
        seen,
        i ->
            new Observation(
                i % cameraCount, i % pointCount, random.nextGaussian(), random.nextGaussian()));
    return new Program(
        BaTangents.costFunction(cameras, points, weights, seen),
        () -> Ba.cost(cameras, points, weights, seen));
  }

  Program lstm(int layers, int length, int bits) {
    double[][] main = rows(2 * layers, () -> uniform(4 * bits, 0, 1));
    double[][] extra = rows(3, () -> uniform(bits, 0, 1));
    double[][] state = rows(2 * layers, () -> uniform(bits, 0, 1));
    double[][] sequence = rows(length, () -> random.ints(bits, 0, 2).asDoubleStream().toArray());
    return new Program(
        LstmTangents.lossFunction(main, extra, state, sequence),
        () -> Lstm.loss(main, extra, state, sequence));
  }

  Program det(int order) {
    double[][] a = rows(order, () -> uniform(order, 0, 1));
    return new Program(DetTangents.determinantFunction(a), () -> Det.determinant(a));
  }

  Program llsq(int points, int coefficients) {
    double[] x = uniform(coefficients, 0, 1);
    return new Program(LlsqTangents.misfitFunction(x, points), () -> Llsq.misfit(x, points));
  }

  Program lse(int n) {
    double[] x = uniform(n, 0, 1);
    return new Program(LseTangents.logSumExpFunction(x), () -> Lse.logSumExp(x));
  }

  Program ode(int n, int steps) {
    // These rates keep the last component near 1.
    double[] x = new double[n];
    Arrays.setAll(x, i -> 0.5 * (i + 1) * random.nextDouble(0.9, 1.1));
    return new Program(
        OdeTangents.lastComponentFunction(x, steps), () -> Ode.lastComponent(x, steps));
  }

  Program kmeans(int clusters, int count, int d) {
    double[][] points = rows(count, () -> uniform(d, 0, 1));
    double[][] centroids = rows(clusters, () -> uniform(d, 0, 1));
    return new Program(
        KmeansTangents.costFunction(points, centroids), () -> Kmeans.cost(points, centroids));
  }

  Program heat(int side, int steps) {
    double[][] field = rows(side, () -> uniform(side, 0, 1));
    return new Program(
        HeatTangents.energyFunction(field, 0.2, steps), () -> Heat.energy(field, 0.2, steps));
  }

  Program cholesky(int order) {
    // An exponential kernel, with noise.
    double[] t = uniform(order, 0, 10);
    double[][] covariance = new double[order][order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        covariance[i][j] = Math.exp(-Math.abs(t[i] - t[j])) + (i == j ? 0.5 : 0);
      }
    }
    double[] y = normal(order);
    return new Program(
        CholeskyTangents.logLikelihoodFunction(covariance, y),
        () -> Cholesky.logLikelihood(covariance, y));
  }

  Program put(int steps) {
    double[] m = market();
    return new Program(
        AmericanPutTangents.priceFunction(m[0], m[1], m[2], m[3], 1, steps),
        () -> AmericanPut.price(m[0], m[1], m[2], m[3], 1, steps));
  }

  Program bodies(int count, int steps) {
    double[][] positions = rows(count, () -> normal(3));
    double[] masses = uniform(count, 0.5 / count, 1.5 / count);
    return new Program(
        BodiesTangents.inertiaFunction(positions, masses, 0.01, steps),
        () -> Bodies.inertia(positions, masses, 0.01, steps));
  }

  Program wave(int cells, int steps) {
    double[] speed = uniform(cells, 0.45, 0.55);
    // A pulse with slowly falling tails, since subnormal numbers would slow the function.
    double[] initial = new double[cells];
    Arrays.setAll(initial, i -> 1 / (1 + Math.pow(50.0 * i / cells - 15, 2)));
    double[] observed = uniform(steps, -0.1, 0.1);
    int receiver = 2 * cells / 3;
    return new Program(
        WaveTangents.misfitFunction(speed, initial, receiver, observed),
        () -> Wave.misfit(speed, initial, receiver, observed));
  }

  Program monteCarlo(int paths, int steps) {
    double[] m = market();
    long seed = random.nextLong();
    return new Program(
        MonteCarloTangents.priceFunction(m[0], m[1], m[2], m[3], paths, steps, seed),
        () -> MonteCarlo.price(m[0], m[1], m[2], m[3], paths, steps, seed));
  }

  Program matrices(int order) {
    double[][] a = nearIdentity(order);
    double[][] b = nearIdentity(order);
    return new Program(
        MatricesTangents.logDetOfProductFunction(a, b), () -> Matrices.logDetOfProduct(a, b));
  }

  /** Spot, strike, rate and volatility, in an array lest the JIT fold them into the method. */
  private static double[] market() {
    return new double[] {100, 105, 0.05, 0.2};
  }

  private double[][] nearIdentity(int order) {
    double spread = 0.5 / Math.sqrt(order);
    double[][] a = rows(order, () -> uniform(order, -spread, spread));
    for (int i = 0; i < order; i++) {
      a[i][i] += 1;
    }
    return a;
  }

  private double[] uniform(int n, double from, double to) {
    return random.doubles(n, from, to).toArray();
  }

  private double[] normal(int n) {
    double[] x = new double[n];
    Arrays.setAll(x, i -> random.nextGaussian());
    return x;
  }

  private static double[][] rows(int count, Supplier<double[]> row) {
    return Stream.generate(row).limit(count).toArray(double[][]::new);
  }
}
