package dev.tangens.it.benchmark.report;

import static dev.tangens.it.benchmark.report.Timings.decimal;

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
    targets.allocation();
    targets.build();
    return targets.table.toString();
  }

  private void oneDirection() {
    String what = "one direction against a directly coded tangent, ";
    atMost(
        what + "geometric mean", 1.1, geometricMean(timings.functions(), timings::twinOverDirect));
    // NaN sorts last, so a function that was not timed leaves the worst unknown.
    String worst =
        timings.functions().stream()
            .max(Comparator.comparingDouble(timings::twinOverDirect))
            .orElseThrow();
    double ratio = timings.twinOverDirect(worst);
    atMost(what + "worst" + (Double.isNaN(ratio) ? "" : " (" + worst + ")"), 1.5, ratio);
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
    ToDoubleFunction<String> cost = name -> timings.gradientOverFunction(name, "gradient");
    String what = "gradient against the function, ";
    atMost(what + "geometric mean", 5, geometricMean(timings.objectives(), cost));
    atMost(what + "GaussianMixture", 5, cost.applyAsDouble("GaussianMixture"));
  }

  private void allocation() {
    List<Timing> prepared =
        timings.all().stream().filter(timing -> PREPARED.contains(timing.method())).toList();
    double most = prepared.stream().mapToDouble(this::extraBytes).max().orElse(Double.NaN);
    String where =
        prepared.stream()
            .filter(timing -> most > 0 && extraBytes(timing) == most)
            .map(timing -> " (" + timing.problem() + ", " + timing.method() + ")")
            .findFirst()
            .orElse("");
    row(
        "allocation beyond the function's own, worst of "
            + prepared.size()
            + " evaluations"
            + where,
        "0 bytes",
        Timings.bytes(most),
        most == 0);
  }

  private double extraBytes(Timing timing) {
    double own =
        timings
            .find(timing.problem(), "function")
            .or(() -> timings.find(timing.problem(), "objective"))
            .map(Timing::bytes)
            .orElse(Double.NaN);
    return Math.max(0, Math.floor(timing.bytes()) - Math.floor(own));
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
