package dev.tangens.it.benchmark.report;

import static com.google.common.truth.Truth.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ProgramTableTest {
  @Test
  void hasARowForEachProgramThatWasTimed() {
    List<Timing> run =
        List.of(
            new Timing("LongProgram, wave", "objective", 9, Double.NaN, 0),
            new Timing("Program, heat", "objective", 2, 0.1, 80.5),
            new Timing("Program, heat", "gradient", 7, 0.1, 64),
            new Timing("Program, gmm", "objective", 4, 0.1, 100),
            new Timing("Program, gmm", "gradient", 10, 0.1, 1124.2));

    String table = ProgramTable.markdown(new Timings(run, List.of(), List.of()));

    assertThat(table.lines().skip(2).toList())
        .containsExactly(
            "| gmm | 4.00 | 2.50 | 1,024 | 3.2 | 6.9 |",
            "| heat | 2.00 | 3.50 | 0 |  |  |",
            "| wave | 9.00 |  |  |  |  |")
        .inOrder();
  }
}
