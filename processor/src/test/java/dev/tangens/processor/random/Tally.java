package dev.tangens.processor.random;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts the verdicts of many trials, by doubt. */
final class Tally {
  private final Map<Verdict.Kind, Integer> total = new EnumMap<>(Verdict.Kind.class);
  private final Map<Doubt, Map<Verdict.Kind, Integer>> byDoubt = new EnumMap<>(Doubt.class);
  private final Map<Sample.Kind, Integer> points = new EnumMap<>(Sample.Kind.class);
  private final Map<String, Integer> reasons = new TreeMap<>();
  private final List<Long> faults = new ArrayList<>();
  private final Map<Reach, Integer> reached = new EnumMap<>(Reach.class);

  void add(Trial trial) {
    Verdict verdict = trial.verdict();
    Program program = trial.program();
    total.merge(verdict.kind(), 1, Integer::sum);
    byDoubt
        .computeIfAbsent(program.doubt(), unused -> new EnumMap<>(Verdict.Kind.class))
        .merge(verdict.kind(), 1, Integer::sum);
    if (verdict.isFault()) {
      faults.add(program.seed());
    } else if (verdict.kind() == Verdict.Kind.RIGHT) {
      program.samples().forEach(sample -> points.merge(sample.kind(), 1, Integer::sum));
    } else {
      reasons.merge(verdict.toString().replaceAll("\\d\\w*", "#"), 1, Integer::sum);
    }
    trial.reached().forEach(check -> reached.merge(check, 1, Integer::sum));
  }

  String progress() {
    return total.values().stream().mapToInt(count -> count).sum() + " programs: " + total;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(progress()).append('\n');
    byDoubt.forEach((doubt, counts) -> text.append("  " + doubt + " " + counts + "\n"));
    reasons.forEach((reason, count) -> text.append("  " + count + " times " + reason + "\n"));
    reached.forEach(
        (check, count) -> text.append("In " + count + " programs " + check.description() + "\n"));
    return text.append("Right at these points: " + points + "\n")
        .append("Seeds with faults: " + faults.stream().sorted().toList())
        .toString();
  }
}
