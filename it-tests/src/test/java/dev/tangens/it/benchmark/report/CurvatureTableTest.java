package dev.tangens.it.benchmark.report;

import static com.google.common.truth.Truth.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CurvatureTableTest {
  @Test
  void setsEachCallBesideItsTargetAndSaysWhatCannotRun() {
    String surface = "Curvature, surface";
    var timings =
        new Timings(
            List.of(
                new Timing(surface, "objective", 2, 0.1, 0),
                new Timing(surface, "times", 9, 0.1, 80_016.4),
                new Timing(surface, "timesHipparchus", 300, 1, 512),
                new Timing(surface, "atDifferences", 50, 1, 0.2)),
            List.of(),
            List.of());

    assertThat(CurvatureTable.markdown(timings).lines().skip(2).toList())
        .containsExactly(
            "| surface | 2.00 | `times` | 10 | 4.50 (80,016) | 150.00 (512) |  |",
            "| surface | 2.00 | `at` | 60 |  | too large to run | 25.00 (0) |")
        .inOrder();
  }
}
