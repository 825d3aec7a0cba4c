package dev.tangens.it.benchmark.report;

import static dev.tangens.it.benchmark.report.Timings.decimal;

import dev.tangens.it.benchmark.programs.Programs;
import java.util.Map;

/** A row for each whole program, with the cost of its gradient beside that in other tools. */
final class ProgramTable {
  static final String LEGEND =
      """
      Gradients are multiples of the function's time, and bytes are those beyond the function's own.
      Tapenade's and Enzyme's ratios are those published by GradBench in March 2026, each over the
      tool's own function. There ba is a sparse Jacobian and kmeans a Newton direction, so those two
      do not compare. The long runs, which come last, have a heap of 256 MB.
      """;

  private static final Map<String, String> TAPENADE =
      Map.of("gmm", "3.2", "ba", "14.1", "lstm", "3.2");

  private static final Map<String, String> ENZYME =
      Map.of(
          "gmm", "6.9", "ba", "9.7", "lstm", "2.8", "det", "15.1", "llsq", "1.4", "lse", "2.1",
          "ode", "3.2", "kmeans", "2.8");

  private ProgramTable() {}

  static String markdown(Timings timings) {
    var table =
        new StringBuilder(
            Report.row(
                "program", "us per call", "**gradient**", "extra bytes", "Tapenade", "Enzyme"));
    table.append("|---|--:|--:|--:|--:|--:|\n");
    Programs.names().forEach(name -> table.append(row(timings, Timings.PROGRAM, name)));
    Programs.longRuns().forEach(name -> table.append(row(timings, Timings.LONG_RUN, name)));
    return table.toString();
  }

  private static String row(Timings timings, String benchmark, String name) {
    String problem = benchmark + name;
    return timings
        .find(problem, "objective")
        .map(
            function ->
                Report.row(
                    name,
                    decimal(function.microseconds()),
                    decimal(timings.gradientCost(problem)),
                    timings
                        .find(problem, "gradient")
                        .map(gradient -> Timings.bytes(timings.extraBytes(gradient)))
                        .orElse(""),
                    TAPENADE.getOrDefault(name, ""),
                    ENZYME.getOrDefault(name, "")))
        .orElse("");
  }
}
