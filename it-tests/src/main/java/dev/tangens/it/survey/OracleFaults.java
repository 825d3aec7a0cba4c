package dev.tangens.it.survey;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.apache.commons.math3.distribution.AbstractRealDistribution;

/**
 * Disagreements that come from the point or the differences, each with the reason. They never count
 * as agreeing.
 */
final class OracleFaults {
  /**
   * {@code excuses} takes a point and the gap between the two slopes, and keeps the excuse narrow.
   */
  private record Fault(String methods, BiPredicate<Point, Double> excuses, String reason) {}

  private static final String BISECTS =
      "The point has a negative accuracy, which the library does not reject. Its solver then"
          + " bisects until it hits the root exactly. Differences give the root's slope, and the"
          + " twin that of the path taken.";

  private static final List<Fault> FAULTS =
      List.of(
          new Fault(
              ".*(chiSquareTest|gTest|gTestIntrinsic|LogNormalDistribution.cumulativeProbability)\\(.*",
              (point, gap) -> gap < 1e-11,
              "A small probability is computed by cancellation, so differences see it only to about an ulp of 1."),
          new Fault(
              ".*UnivariateSolverUtils\\.solve\\(UnivariateFunction, double, double, double\\)",
              (point, gap) -> point.inputs()[2] < 0,
              BISECTS),
          new Fault(
              ".*\\.inverseCumulativeProbability\\(double\\)",
              (point, gap) -> hasNegativeAccuracy(point.values().get(0)),
              BISECTS));

  private OracleFaults() {}

  static Optional<String> explain(Subject subject, Point point, double gap) {
    return FAULTS.stream()
        .filter(fault -> subject.name().matches(fault.methods()))
        .filter(fault -> fault.excuses().test(point, gap))
        .map(Fault::reason)
        .findFirst();
  }

  private static boolean hasNegativeAccuracy(Object distribution) {
    try {
      Method accuracy =
          AbstractRealDistribution.class.getDeclaredMethod("getSolverAbsoluteAccuracy");
      accuracy.setAccessible(true);
      return distribution instanceof AbstractRealDistribution
          && (double) accuracy.invoke(distribution) < 0;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
