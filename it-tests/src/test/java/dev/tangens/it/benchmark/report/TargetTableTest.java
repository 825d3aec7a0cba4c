package dev.tangens.it.benchmark.report;

import static com.google.common.truth.Truth.assertThat;

import dev.tangens.it.benchmark.programs.Programs;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TargetTableTest {
  private static final List<String> FUNCTIONS = List.of("Waves", "Flight", "Bubble");

  private final List<Timing> run = new ArrayList<>();

  @Test
  void takesTheGeometricMeanAndNamesTheWorst() {
    for (String function : FUNCTIONS) {
      double twin = function.equals("Flight") ? 8 : function.equals("Waves") ? 0.5 : 2;
      time("Tangent, " + function, "scalarTwin", twin, 0);
      time("Tangent, " + function, "directlyCoded", 2, 0);
    }

    assertThat(table()).contains("geometric mean | at most 1.1 times | 1.00 | met |");
    assertThat(table()).contains("worst (Flight) | at most 1.5 times | 4.00 | **missed** |");
  }

  @Test
  void judgesNothingThatWasTimedInPart() {
    time("Tangent, Waves", "scalarTwin", 1, 0);
    time("Tangent, Waves", "directlyCoded", 1, 0);
    time("Program, ba", "objective", 1, 0);
    time("Program, ba", "gradient", 1, 0);

    assertThat(table()).doesNotContainMatch("\\| (met|\\*\\*missed)");
  }

  @Test
  void holdsEachBuildToItsOwnSpeedUp() {
    time("Brusselator", "denseHipparchus", 120, 0);
    time("Brusselator", "denseTwin", 8, 0);
    time("Brusselator", "denseTwinSimd", 6, 0);

    assertThat(table()).contains("Brusselator | 12 times faster | 15.00 | met |");
    assertThat(table()).contains("Brusselator, SIMD | 25 times faster | 20.00 | **missed** |");
  }

  @Test
  void subtractsWhatTheFunctionAndThePlainBuildCost() {
    time("Gradient, logDet", "objective", 1, 800.2);
    time("Gradient, logDet", "gradient", 3, 824.1);
    time("Build, 1 method", "plainJavac", 1e6, Double.NaN);
    time("Build, 1 method", "withProcessor", 2.5e6, Double.NaN);

    assertThat(table()).contains("(Gradient, logDet, gradient) | 0 bytes | 24 | **missed** |");
    assertThat(table()).contains("one method | at most 1.5 s | 1.50 | met |");
  }

  @Test
  void holdsTheProgramsToTheirTargets() {
    for (String name : Programs.names()) {
      time("Program, " + name, "objective", 10, 100);
      double gradient = name.equals("det") ? 80 : name.equals("gmm") ? 5 : 20;
      time("Program, " + name, "gradient", gradient, name.equals("heat") ? 148 : 100);
    }

    assertThat(table()).contains("mean of 12 programs | at most 2.5 times | 2.00 | met |");
    assertThat(table()).contains("worst (det) | at most 4.5 times | 8.00 | **missed** |");
    assertThat(table()).contains("gmm | at most 2.8 times | 0.50 | met |");
    assertThat(table()).contains("worst (heat) | 0 bytes | 48 | **missed** |");
  }

  @Test
  void letsALongRunAllocate() {
    time("LongProgram, wave", "objective", 1, 0);
    time("LongProgram, wave", "gradient", 11, 1e8);

    assertThat(table()).contains("wave | at most 12 times | 11.00 | met |");
    assertThat(table()).doesNotContain("missed");
  }

  @Test
  void dividesOneThreadByTwo() {
    time("ThreadedProgram", "oneThread", 9, 0);
    time("ThreadedProgram", "twoThreads", 6, 0);

    assertThat(table()).contains("against one, gmm | 1.7 times faster | 1.50 | **missed** |");
  }

  private void time(String problem, String method, double microseconds, double bytes) {
    run.add(new Timing(problem, method, microseconds, Double.NaN, bytes));
  }

  private String table() {
    return TargetTable.markdown(new Timings(run, FUNCTIONS, List.of("logDet", "rosenbrock")));
  }
}
