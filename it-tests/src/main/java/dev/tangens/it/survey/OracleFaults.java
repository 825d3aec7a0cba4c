package dev.tangens.it.survey;

import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;

/** The methods whose differences mislead, each with the reason. They never count as agreeing. */
final class OracleFaults {
  /**
   * {@code excuses} takes a point and the gap between the two slopes, and keeps the excuse narrow.
   */
  private record Fault(String methods, BiPredicate<Point, Double> excuses, String reason) {}

  private static final List<Fault> FAULTS =
      List.of(
          new Fault(
              ".*TestUtils\\.(chiSquareTest|gTest)\\(.*",
              (point, gap) -> gap < 1e-12,
              "A small p-value is 1 minus a probability, so differences see it only to an ulp of 1."),
          new Fault(
              ".*UnivariateSolverUtils\\.solve\\(UnivariateFunction, double, double, double\\)",
              (point, gap) -> point.inputs()[2] < 0,
              "The point has a negative accuracy, which the solver does not reject. It then stops only on an exact root, after steps that rounding decides."));

  private OracleFaults() {}

  static Optional<String> explain(Subject subject, Point point, double gap) {
    return FAULTS.stream()
        .filter(fault -> subject.name().matches(fault.methods()))
        .filter(fault -> fault.excuses().test(point, gap))
        .map(Fault::reason)
        .findFirst();
  }
}
