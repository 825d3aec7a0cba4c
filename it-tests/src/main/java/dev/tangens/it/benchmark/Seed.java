package dev.tangens.it.benchmark;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;

/** The directions that a contender was asked for. */
record Seed(int directions, IntFunction<double[]> vectors) {
  static Seed of(double[] direction) {
    return new Seed(1, k -> direction);
  }

  /** {@code matrix} has a row per input and a column per direction. */
  static Seed columnsOf(double[][] matrix) {
    return new Seed(
        matrix[0].length, k -> Arrays.stream(matrix).mapToDouble(row -> row[k]).toArray());
  }

  static Seed identity(int inputs) {
    return new Seed(
        inputs,
        k -> {
          double[] unit = new double[inputs];
          unit[k] = 1;
          return unit;
        });
  }

  /** Returns a direction with no zeros for a contender to skip, the same on every run. */
  static double[] fullDirection(int inputs) {
    return new Random(1).doubles(inputs, 0.5, 1.5).toArray();
  }

  double[] direction(int k) {
    return vectors.apply(k);
  }
}
