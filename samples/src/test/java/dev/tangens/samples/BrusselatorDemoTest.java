package dev.tangens.samples;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrusselatorDemoTest {
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final BrusselatorDemo demo =
      new BrusselatorDemo(new PrintStream(printed, true, UTF_8), new Stopwatch(Duration.ZERO));

  @Test
  void printsThePublishedJacobian() {
    demo.printJacobian();

    assertThat(lines())
        .containsExactly(
            "Jacobian of the Brusselator at N = 3, all ones (20 entries):",
            "  -2.64   1.00   0.32   0.00   0.00   0.00",
            "   1.00  -1.64   0.00   0.32   0.00   0.00",
            "   0.32   0.00  -2.64   1.00   0.32   0.00",
            "   0.00   0.32   1.00  -1.64   0.00   0.32",
            "   0.00   0.00   0.32   0.00  -2.64   1.00",
            "   0.00   0.00   0.00   0.32   1.00  -1.64")
        .inOrder();
  }

  @Test
  void everyTimedTwinAgreesWithFiniteDifferences() {
    demo.printTimes(20);

    List<String> rows = lines().stream().skip(2).toList();
    assertThat(rows).hasSize(3);
    for (String row : rows) {
      assertThat(Double.parseDouble(row.substring(row.lastIndexOf(' ')))).isLessThan(1e-5);
    }
  }

  @Test
  void reportsAndDrawsThePattern(@TempDir Path folder) throws IOException {
    demo.printReport(folder);

    assertThat(lines()).containsAtLeast("  colours    4", "  technique  COMPRESSED");
    assertThat(Files.readString(folder.resolve("colours.svg"))).contains("316 entries, 4 colours");
  }

  private List<String> lines() {
    return printed.toString(UTF_8).lines().toList();
  }
}
