package dev.tangens.it.survey;

import dev.tangens.it.survey.Verdict.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** The verdicts, as Markdown. */
final class Report {
  private record Row(int index, Subject subject, Verdict verdict) {}

  private final List<Row> rows = new ArrayList<>();

  void add(int index, Subject subject, Verdict verdict) {
    rows.add(new Row(index, subject, verdict));
    rows.sort(
        Comparator.comparing((Row row) -> row.verdict().kind())
            .thenComparing(row -> row.verdict().tag()));
  }

  boolean hasFaults() {
    return !of(Kind.WRONG).isEmpty() || !of(Kind.CRASHED).isEmpty();
  }

  String summary() {
    var text = new StringBuilder("| outcome | static | instance | all |\n|---|--:|--:|--:|\n");
    for (Kind kind : Kind.values()) {
      List<Row> group = of(kind);
      if (group.isEmpty()) {
        text.append(counts(kind.label, group));
      }
      for (String category : group.stream().map(r -> r.verdict().category()).distinct().toList()) {
        text.append(
            counts(
                category,
                group.stream().filter(row -> row.verdict().category().equals(category)).toList()));
      }
    }
    text.append(counts("all", rows));
    int valid = rows.size() - of(Kind.NO_POINT).size();
    int agreeing = of(Kind.AGREES).size();
    text.append(
        String.format(
            Locale.ROOT,
            "\n%d of the %d methods with a valid point agree: %.1f%%.\n",
            agreeing,
            valid,
            100.0 * agreeing / Math.max(valid, 1)));
    return text + details(of(Kind.WRONG)) + details(of(Kind.CRASHED));
  }

  /** Returns a line for each method, under its category. */
  String details() {
    return details(rows);
  }

  private static String details(List<Row> rows) {
    var text = new StringBuilder();
    String heading = "";
    for (Row row : rows) {
      if (!row.verdict().category().equals(heading)) {
        heading = row.verdict().category();
        text.append("\n## ").append(heading).append("\n\n");
      }
      String detail = row.verdict().detail().replaceAll("\\s+", " ");
      text.append("- `" + row.subject().name() + "` (W" + row.index() + "): " + detail + "\n");
    }
    return text.toString();
  }

  private List<Row> of(Kind kind) {
    return rows.stream().filter(row -> row.verdict().kind() == kind).toList();
  }

  private static String counts(String label, List<Row> group) {
    long statics = group.stream().filter(row -> row.subject().isStatic()).count();
    return "| %s | %s | %s | %s |\n"
        .formatted(label, statics, group.size() - statics, group.size());
  }
}
