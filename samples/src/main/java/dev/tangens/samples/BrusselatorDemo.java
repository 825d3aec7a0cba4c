package dev.tangens.samples;

import dev.tangens.runtime.DenseDerivatives;
import dev.tangens.runtime.Jacobians;
import dev.tangens.runtime.SparseDerivatives;
import dev.tangens.runtime.Workspace;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;

/**
 * Prints a small Jacobian of the Brusselator, reports on a larger one, then times its twins beside
 * finite differences.
 */
public final class BrusselatorDemo {
  private final PrintStream out;
  private final Stopwatch stopwatch;

  BrusselatorDemo(PrintStream out, Stopwatch stopwatch) {
    this.out = out;
    this.stopwatch = stopwatch;
  }

  /** Takes the folder for the pictures. */
  public static void main(String[] args) throws IOException {
    var demo = new BrusselatorDemo(System.out, new Stopwatch(Duration.ofSeconds(1)));
    demo.printJacobian();
    System.out.println();
    demo.printReport(Path.of(args[0]));
    System.out.println();
    demo.printTimes(2000);
  }

  void printJacobian() {
    double[] y = {1, 1, 1, 1, 1, 1};
    var jacobian = BrusselatorTangents.rhsJacobian(y, new double[6]);

    print("Jacobian of the Brusselator at N = 3, all ones (%d entries):%n", jacobian.nonZeros());
    for (double[] row : jacobian.toArray()) {
      for (double entry : row) {
        print("%7.2f", entry);
      }
      out.println();
    }
  }

  void printReport(Path folder) throws IOException {
    var function = BrusselatorTangents.rhsFunction(Brusselator.initialState(40), new double[80]);
    var jacobian = Jacobians.prepare(function);
    out.println(jacobian.report());
    Files.createDirectories(folder);
    out.println(
        "Wrote " + Files.writeString(folder.resolve("pattern.svg"), jacobian.pattern().toSvg()));
    out.println(
        "Wrote " + Files.writeString(folder.resolve("colours.svg"), jacobian.coloring().toSvg()));
  }

  void printTimes(int unknowns) {
    double[] y = Brusselator.initialState(unknowns / 2);
    double[] rates = new double[unknowns];
    var workspace = new Workspace();
    var differences = new FiniteDifferences(Brusselator::rhs, y);
    double[][] estimates = new double[unknowns][unknowns];

    double alone = stopwatch.microseconds(() -> Brusselator.rhs(y, rates));
    print("%,d unknowns; the method itself takes %.1f us.%n", unknowns, alone);
    print("%-24s %10s %20s %13s%n", "", "twin", "finite differences", "their error");

    var seed = DenseDerivatives.of(Brusselator.compressedSeed(unknowns));
    double[][] directions = new double[seed.directions()][];
    Arrays.setAll(directions, k -> seed.direction(k));

    double[][] first = {directions[0]};
    double[] slope = new double[unknowns];
    printRow(
        "one direction",
        () -> BrusselatorTangents.rhsTangent(y, first[0], rates, slope, workspace),
        () -> differences.along(first, estimates));
    printError(1, k -> slope, estimates);

    var dense = DenseDerivatives.zeros(unknowns, seed.directions());
    printRow(
        "four directions, dense",
        () -> BrusselatorTangents.rhsTangent(y, seed, rates, dense, workspace),
        () -> differences.along(directions, estimates));
    printError(dense.directions(), dense::direction, estimates);

    var identity = SparseDerivatives.identity(unknowns);
    var sparse = SparseDerivatives.zeros(unknowns, unknowns);
    printRow(
        "whole Jacobian, sparse",
        () -> BrusselatorTangents.rhsTangent(y, identity, rates, sparse, workspace),
        () -> differences.jacobian(estimates));
    printError(unknowns, sparse::direction, estimates);
  }

  private void printRow(String name, Runnable twin, Runnable differences) {
    double twinTime = stopwatch.microseconds(twin);
    double differencesTime = stopwatch.microseconds(differences);
    print("%-24s %7.1f us %17.1f us", name, twinTime, differencesTime);
  }

  /** Ends a row with the largest absolute difference between the two derivatives. */
  private void printError(int directions, IntFunction<double[]> exact, double[][] estimates) {
    double error = 0;
    for (int k = 0; k < directions; k++) {
      double[] slope = exact.apply(k);
      for (int i = 0; i < slope.length; i++) {
        error = Math.max(error, Math.abs(slope[i] - estimates[k][i]));
      }
    }
    print(" %13.1e%n", error);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of the sample.
  private void print(String format, Object... arguments) {
    out.printf(Locale.ROOT, format, arguments);
  }
}
