package dev.tangens.it.benchmark.report;

import static dev.tangens.it.benchmark.report.Timings.decimal;

import dev.tangens.it.benchmark.programs.Programs;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Holds a run to the project's targets for speed. */
final class TargetTable {
  /** The benchmark methods that reuse a workspace or a prepared derivative's storage. */
  private static final Set<String> PREPARED =
      Set.of(
          "scalarTwin",
          "valueObjectsTwin",
          "fieldsTwin",
          "denseTwin",
          "denseTwinSimd",
          "sparseTwin",
          "compressedTwin",
          "compressedTwinSimd",
          "auto",
          "dense",
          "sparse",
          "compressed",
          "gradient");

  private final Timings timings;
  private final StringBuilder table =
      new StringBuilder("| what | target | measured | |\n|---|---|--:|---|\n");

  private TargetTable(Timings timings) {
    this.timings = timings;
  }

  static String markdown(Timings timings) {
    var targets = new TargetTable(timings);
    targets.oneDirection();
    targets.manyDirections();
    targets.gradients();
    targets.longRuns();
    targets.threads();
    targets.allocation();
    targets.build();
    return targets.table.toString();
  }

  private void oneDirection() {
    String what = "one direction against a directly coded tangent, ";
    atMost(
        what + "geometric mean", 1.1, geometricMean(timings.functions(), timings::twinOverDirect));
    worst(what, 1.5, timings.functions(), timings::twinOverDirect);
  }

  private void manyDirections() {
    String dense = "dense against Hipparchus `Gradient`, ";
    for (String problem : List.of("Brusselator", "LennardJones")) {
      faster(dense + problem, 12, timings.ratio(problem, "denseHipparchus", "denseTwin"));
      faster(
          dense + problem + ", SIMD",
          problem.equals("Brusselator") ? 25 : 18,
          timings.ratio(problem, "denseHipparchus", "denseTwinSimd"));
    }
    for (String problem : List.of("Brusselator", "LennardJones")) {
      faster(
          "sparse against Hipparchus `SparseGradient`, " + problem,
          25,
          timings.ratio(problem, "sparseHipparchus", "sparseTwin"));
    }
    for (String name : List.of("Brusselator", "grid")) {
      String what = "compressed Jacobian against compressed differences, " + name;
      String problem = "Compressed, " + name;
      faster(what, 1.3, timings.ratio(problem, "compressedDifferences", "compressedTwin"));
      faster(
          what + ", SIMD",
          2.5,
          timings.ratio(problem, "compressedDifferences", "compressedTwinSimd"));
    }
  }

  private void gradients() {
    List<String> names = Programs.names();
    ToDoubleFunction<String> cost = name -> timings.gradientCost(Timings.PROGRAM + name);
    String what = "gradient against the function, ";
    atMost(
        what + "geometric mean of " + names.size() + " programs", 2.5, geometricMean(names, cost));
    worst(what, 4.5, names, cost);
    atMost(what + "gmm", 2.8, cost.applyAsDouble("gmm"));

    ToDoubleFunction<String> bytes =
        name ->
            timings
                .find(Timings.PROGRAM + name, "gradient")
                .map(timings::extraBytes)
                .orElse(Double.NaN);
    String worst = largest(names, bytes);
    double most = bytes.applyAsDouble(worst);
    row(
        "gradient's allocation beyond the function's own, worst"
            + (most > 0 ? " (" + worst + ")" : ""),
        "0 bytes",
        Timings.bytes(most),
        most == 0);
  }

  private void longRuns() {
    longRun("wave", 12);
    longRun("monteCarlo", 4);
    longRun("matrices", 6);
  }

  private void longRun(String name, double limit) {
    atMost(
        "gradient against the function, in 256 MB, " + name,
        limit,
        timings.gradientCost(Timings.LONG_RUN + name));
  }

  private void threads() {
    faster(
        "gradient on two threads against one, gmm",
        1.7,
        timings.ratio("ThreadedProgram", "oneThread", "twoThreads"));
  }

  private void allocation() {
    List<Timing> prepared =
        timings.all().stream()
            .filter(timing -> PREPARED.contains(timing.method()) && !timing.isProgram())
            .toList();
    double most = prepared.stream().mapToDouble(timings::extraBytes).max().orElse(Double.NaN);
    String where =
        prepared.stream()
            .filter(timing -> most > 0 && timings.extraBytes(timing) == most)
            .map(timing -> " (" + timing.problem() + ", " + timing.method() + ")")
            .findFirst()
            .orElse("");
    row(
        "allocation beyond the function's own, worst of "
            + prepared.size()
            + " other evaluations"
            + where,
        "0 bytes",
        Timings.bytes(most),
        most == 0);
  }

  private void build() {
    String one = "Build, 1 method";
    double added =
        (timings.microseconds(one, "withProcessor") - timings.microseconds(one, "plainJavac"))
            / 1e6;
    row("cold build time added, one method", "at most 1.5 s", decimal(added), added <= 1.5);
    atMost(
        "cold build against javac alone, 200 methods in 50 files",
        6,
        timings.ratio("Build, 200 methods", "withProcessor", "plainJavac"));
  }

  private static double geometricMean(List<String> names, ToDoubleFunction<String> ratio) {
    return Math.exp(names.stream().mapToDouble(ratio).map(Math::log).average().orElseThrow());
  }

  /** NaN sorts last, so one that was not timed leaves the largest unknown. */
  private static String largest(List<String> names, ToDoubleFunction<String> measure) {
    return names.stream().max(Comparator.comparingDouble(measure)).orElseThrow();
  }

  private void worst(
      String what, double limit, List<String> names, ToDoubleFunction<String> ratio) {
    String worst = largest(names, ratio);
    double measured = ratio.applyAsDouble(worst);
    atMost(what + "worst" + (Double.isNaN(measured) ? "" : " (" + worst + ")"), limit, measured);
  }

  private void atMost(String what, double limit, double measured) {
    row(what, "at most " + plain(limit) + " times", decimal(measured), measured <= limit);
  }

  private void faster(String what, double limit, double measured) {
    row(what, plain(limit) + " times faster", decimal(measured), measured >= limit);
  }

  private static String plain(double limit) {
    return BigDecimal.valueOf(limit).stripTrailingZeros().toPlainString();
  }

  private void row(String what, String target, String measured, boolean met) {
    String verdict = measured.isEmpty() ? "not timed" : met ? "met" : "**missed**";
    table.append(Report.row(what, target, measured, verdict));
  }
}
