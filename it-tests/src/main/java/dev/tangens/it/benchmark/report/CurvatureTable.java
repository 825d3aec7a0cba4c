package dev.tangens.it.benchmark.report;

import static dev.tangens.it.benchmark.report.Timings.decimal;

import java.util.List;

/** A row for each problem's product and whole Hessian, beside its target and the other ways. */
final class CurvatureTable {
  static final String LEGEND =
      """
      Times are multiples of the function's, with the bytes that a call allocates in brackets.
      For `times`, Hipparchus has two variables, and so finds only one component of the product.
      Differences leave out the gradient at the point itself. They take one more for `times`, and
      for `at` one for each input, or for each of the surface's seven colours.
      """;

  private record Row(String problem, String method, int target) {}

  private static final List<Row> ROWS =
      List.of(
          new Row("garch", "times", 6),
          new Row("garch", "at", 15),
          new Row("logistic", "times", 8),
          new Row("logistic", "at", 60),
          new Row("surface", "times", 10),
          new Row("surface", "at", 60));

  /** Each of Hipparchus's numbers would hold 50 million derivatives. */
  private static final String INFEASIBLE = "surface atHipparchus";

  private CurvatureTable() {}

  static String markdown(Timings timings) {
    var table =
        new StringBuilder(
            Report.row(
                "problem",
                "us per call",
                "call",
                "target",
                "**Tangens**",
                "Hipparchus `DerivativeStructure`",
                "differences of the gradient"));
    table.append("|---|--:|---|--:|--:|--:|--:|\n");
    for (Row row : ROWS) {
      double function = timings.microseconds(Timings.CURVATURE + row.problem(), "objective");
      if (!Double.isNaN(function)) {
        table.append(
            Report.row(
                row.problem(),
                decimal(function),
                "`" + row.method() + "`",
                Integer.toString(row.target()),
                cell(timings, row.problem(), row.method(), function),
                cell(timings, row.problem(), row.method() + "Hipparchus", function),
                cell(timings, row.problem(), row.method() + "Differences", function)));
      }
    }
    return table.toString();
  }

  private static String cell(Timings timings, String problem, String method, double function) {
    return timings
        .find(Timings.CURVATURE + problem, method)
        .map(
            each ->
                decimal(each.microseconds() / function) + " (" + Timings.bytes(each.bytes()) + ")")
        .orElse(INFEASIBLE.equals(problem + " " + method) ? "too large to run" : "");
  }
}
