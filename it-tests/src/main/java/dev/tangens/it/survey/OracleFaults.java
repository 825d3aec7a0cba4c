package dev.tangens.it.survey;

import java.util.List;
import java.util.Optional;

/** The methods whose differences mislead, each with the reason. They never count as agreeing. */
final class OracleFaults {
  /** Excuses slopes of the matching methods up to {@code bound}, relative to their scale. */
  private record Fault(String methods, double bound, String reason) {}

  private static final List<Fault> FAULTS = List.of();

  private OracleFaults() {}

  static Optional<String> explain(Subject subject, Reference.Slope slope, double derivative) {
    return FAULTS.stream()
        .filter(fault -> subject.name().matches(fault.methods()))
        .filter(fault -> Math.abs(derivative - slope.estimate()) <= fault.bound() * slope.scale())
        .map(Fault::reason)
        .findFirst();
  }
}
