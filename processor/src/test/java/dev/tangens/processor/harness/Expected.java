package dev.tangens.processor.harness;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The Jacobian that a call should give, with the error allowed in each entry. */
public final class Expected {
  private static final Expected THROW = new Expected(new double[0][], new double[0][]);

  private final double[][] entries;
  private final double[][] tolerances;

  /** Takes two matrices of the same shape. A tolerance must be finite, or nothing could fail. */
  public Expected(double[][] entries, double[][] tolerances) {
    if (!DoubleStream.of(Values.flatten(tolerances)).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("tolerances " + Values.describe(tolerances));
    }
    this.entries = entries;
    this.tolerances = tolerances;
  }

  /** Allows so many ulps in each finite entry. Any other must be met exactly. */
  public static Expected toUlps(double[][] entries, int ulps) {
    return new Expected(
        entries,
        Stream.of(entries)
            .map(
                row ->
                    DoubleStream.of(row)
                        .map(entry -> Double.isFinite(entry) ? ulps * Math.ulp(entry) : 0)
                        .toArray())
            .toArray(double[][]::new));
  }

  /** Reads what follows the arrow in an {@link At}. */
  public static Expected parse(String text, double tolerance) {
    if (text.strip().equals("throws")) {
      return THROW;
    }
    double[][] entries =
        Stream.of(text.split(";", -1))
            .map(row -> Stream.of(row.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    return byRow(entries, tolerance, 0);
  }

  /** Allows an error relative to the largest finite entry of each row, or to a floor. */
  static Expected byRow(double[][] entries, double tolerance, double floor) {
    double[][] tolerances = new double[entries.length][];
    for (int i = 0; i < entries.length; i++) {
      double scale =
          DoubleStream.of(entries[i])
              .filter(Double::isFinite)
              .map(Math::abs)
              .reduce(floor, Math::max);
      tolerances[i] = new double[entries[i].length];
      Arrays.fill(tolerances[i], tolerance * scale);
    }
    return new Expected(entries, tolerances);
  }

  boolean isThrow() {
    return this == THROW;
  }

  /** Whether multiplying by a seed neither overflows nor underflows. */
  boolean isModerate() {
    return DoubleStream.of(Values.flatten(entries))
        .map(Math::abs)
        .allMatch(entry -> entry == 0 || (entry > 1e-100 && entry < 1e100));
  }

  /** Returns what this Jacobian times a seed should give. */
  Expected times(double[][] seed, int directions) {
    double[][] product = new double[entries.length][directions];
    double[][] allowed = new double[entries.length][directions];
    for (int i = 0; i < entries.length; i++) {
      for (int j = 0; j < seed.length; j++) {
        for (int k = 0; k < directions; k++) {
          product[i][k] += entries[i][j] * seed[j][k];
          allowed[i][k] += (tolerances[i][j] + 16 * Math.ulp(entries[i][j])) * Math.abs(seed[j][k]);
        }
      }
    }
    return new Expected(product, allowed);
  }

  /** Fails unless the matrix is the expected one. */
  public void check(double[][] actual) {
    boolean agrees = actual.length == entries.length;
    for (int i = 0; agrees && i < entries.length; i++) {
      agrees = actual[i].length == entries[i].length;
      for (int j = 0; agrees && j < entries[i].length; j++) {
        agrees =
            Double.compare(actual[i][j], entries[i][j]) == 0
                || Math.abs(actual[i][j] - entries[i][j]) <= tolerances[i][j];
      }
    }
    if (!agrees) {
      throw new AssertionError(
          "expected the derivative "
              + Values.describe(entries)
              + " but got "
              + Values.describe(actual));
    }
  }
}
