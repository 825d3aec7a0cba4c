package dev.tangens.it.benchmark.report;

import static com.google.common.truth.Truth.assertThat;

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

  private void time(String problem, String method, double microseconds, double bytes) {
    run.add(new Timing(problem, method, microseconds, Double.NaN, bytes));
  }

  private String table() {
    return TargetTable.markdown(new Timings(run, FUNCTIONS, List.of("logDet", "rosenbrock")));
  }
}
