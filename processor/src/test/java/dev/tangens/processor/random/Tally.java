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
  private int oracles;
  private int hessians;
  private int checkpointed;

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
    oracles += trial.oracleJudged() ? 1 : 0;
    checkpointed += trial.checkpointed() ? 1 : 0;
    hessians += trial.hessianJudged() ? 1 : 0;
  }

  String progress() {
    return total.values().stream().mapToInt(count -> count).sum() + " programs: " + total;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(progress()).append('\n');
    byDoubt.forEach((doubt, counts) -> text.append("  " + doubt + " " + counts + "\n"));
    reasons.forEach((reason, count) -> text.append("  " + count + " times " + reason + "\n"));
    return text.append("Right at these points: " + points + "\n")
        .append("Differences confirmed " + oracles + " oracles and " + hessians + " Hessians\n")
        .append(checkpointed + " programs ran steps again from checkpoints\n")
        .append("Seeds with faults: " + faults.stream().sorted().toList())
        .toString();
  }
}
