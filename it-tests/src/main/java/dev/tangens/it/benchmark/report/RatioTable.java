package dev.tangens.it.benchmark.report;

import java.util.List;
import java.util.Optional;

/** Sets each contender's time against that of the twin that does the same job. */
final class RatioTable {
  private record Contender(String method, String label, String twin) {}

  private static final List<Contender> CONTENDERS =
      List.of(
          new Contender("function", "the method itself", "scalarTwin"),
          new Contender("scalarTwin", "**twin, one direction**", "scalarTwin"),
          new Contender("valueObjectsTwin", "twin, with value objects", "scalarTwin"),
          new Contender("fieldsTwin", "twin, with private fields", "scalarTwin"),
          new Contender("directlyCoded", "directly coded tangent", "scalarTwin"),
          new Contender("scalarDifferences", "forward difference", "scalarTwin"),
          new Contender("scalarHipparchus", "Hipparchus `UnivariateDerivative1`", "scalarTwin"),
          new Contender("denseTwin", "**twin, dense**", "denseTwin"),
          new Contender("denseTwinSimd", "**twin, dense, SIMD**", "denseTwin"),
          new Contender("denseHipparchus", "Hipparchus `Gradient`", "denseTwin"),
          new Contender("strataAdjoint", "Strata's `priceAdjoint`", "denseTwin"),
          new Contender("sparseTwin", "**twin, sparse**", "sparseTwin"),
          new Contender("sparseHipparchus", "Hipparchus `SparseGradient`", "sparseTwin"),
          new Contender("auto", "**`AUTO`**", "auto"),
          new Contender("dense", "`DENSE`", "auto"),
          new Contender("sparse", "`SPARSE`", "auto"),
          new Contender("compressed", "`COMPRESSED`", "auto"),
          new Contender("differences", "compressed finite differences", "auto"),
          new Contender("compressedTwin", "**compressed**", "compressedTwin"),
          new Contender("compressedTwinSimd", "**compressed, SIMD**", "compressedTwin"),
          new Contender("compressedDifferences", "compressed finite differences", "compressedTwin"),
          new Contender("objective", "the method itself", "objective"),
          new Contender("gradient", "**prepared gradient**", "objective"),
          new Contender("directAdjoint", "directly coded adjoint", "objective"),
          new Contender("oneThread", "gmm's gradient, one thread", "oneThread"),
          new Contender("twoThreads", "**gmm's gradient, two threads**", "oneThread"),
          new Contender("times", "**Hessian times a vector**", "times"),
          new Contender("timesHipparchus", "Hipparchus, one component of it", "times"),
          new Contender("timesDifferences", "a difference of the gradient", "times"),
          new Contender("at", "**Hessian, in place**", "at"),
          new Contender("atHipparchus", "Hipparchus `DerivativeStructure`", "at"),
          new Contender("atDifferences", "differences of the gradient", "at"),
          new Contender("exactSolve", "**N = 80, automatic Jacobian**", "exactSolve"),
          new Contender("compressedSolve", "compressed finite differences", "exactSolve"),
          new Contender("plainSolve", "plain finite differences", "exactSolve"),
          new Contender("stepsSmall", "set-up and ten steps, N = 5,000", "stepsSmall"),
          new Contender("stepsLarge", "set-up and ten steps, N = 50,000", "stepsSmall"),
          new Contender("hundredThousand", "100,000 unknowns", "hundredThousand"),
          new Contender("million", "1,000,000 unknowns", "hundredThousand"),
          new Contender("plainJavac", "javac, `-proc:none`", "plainJavac"),
          new Contender("withProcessor", "**javac with Tangens**", "plainJavac"));

  private RatioTable() {}

  /** Returns a row per timing. A ratio is blank where its twin was not timed. */
  static String markdown(Timings timings) {
    var table = new StringBuilder();
    table.append("| problem | contender | us per call | ratio | bytes per call |\n");
    table.append("|---|---|--:|--:|--:|\n");
    for (String problem : timings.all().stream().map(Timing::problem).distinct().toList()) {
      for (Contender contender : CONTENDERS) {
        Optional<Timing> twin = timings.find(problem, contender.twin());
        timings
            .find(problem, contender.method())
            .ifPresent(timing -> table.append(row(contender, timing, twin)));
      }
    }
    return table.toString();
  }

  private static String row(Contender contender, Timing timing, Optional<Timing> twin) {
    return Report.row(
        timing.problem(),
        contender.label(),
        Timings.decimal(timing.microseconds())
            + (Double.isNaN(timing.error()) ? "" : " +/- " + Timings.decimal(timing.error())),
        twin.map(t -> Timings.decimal(timing.microseconds() / t.microseconds())).orElse(""),
        Timings.bytes(timing.bytes()));
  }
}
