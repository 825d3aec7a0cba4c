package dev.tangens.it.benchmark.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** All that a run of the benchmarks has to show. */
public final class Report {
  private Report() {}

  /** Returns the tables in Markdown, and writes the chart if the run timed what it shows. */
  public static String write(Timings timings, Path chart) throws IOException {
    var text = new StringBuilder();
    if (timings.all().stream()
        .anyMatch(timing -> timing.problem().matches("(Tangent|Gradient), .*"))) {
      Files.writeString(chart, Chart.svg(timings));
      text.append("## Functions\n\nTimes are multiples of the function's, as in ")
          .append(Path.of("it-tests").resolve(chart))
          .append(".\n\n")
          .append(FunctionTable.markdown(timings))
          .append('\n');
    }
    if (timings.all().stream().anyMatch(Timing::isProgram)) {
      text.append(
          "## Programs\n\n%s\n%s\n".formatted(ProgramTable.LEGEND, ProgramTable.markdown(timings)));
    }
    if (timings.all().stream().anyMatch(timing -> timing.problem().startsWith(Timings.CURVATURE))) {
      text.append(
          "## Hessians\n\n%s\n%s\n"
              .formatted(CurvatureTable.LEGEND, CurvatureTable.markdown(timings)));
    }
    return "## Targets\n\n%s\n%s## All timings\n\n%s"
        .formatted(TargetTable.markdown(timings), text, RatioTable.markdown(timings));
  }

  static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
