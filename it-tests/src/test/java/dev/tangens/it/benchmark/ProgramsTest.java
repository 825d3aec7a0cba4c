package dev.tangens.it.benchmark;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tangens.it.benchmark.programs.Program;
import dev.tangens.it.benchmark.programs.Programs;
import dev.tangens.runtime.Gradients;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProgramsTest {
  static Stream<String> names() {
    return Stream.concat(Programs.names().stream(), Programs.longRuns().stream());
  }

  @ParameterizedTest
  @MethodSource("names")
  void gradientAgreesWithDifferences(String name) {
    Program program = Programs.small(name);

    assertDoesNotThrow(() -> Differences.check(program, Gradients.prepare(program.function())));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.0001, Double.NaN, Double.POSITIVE_INFINITY})
  void differencesCatchOneWrongEntry(double factor) {
    Program program = Programs.small("lse");
    double[] x = program.function().point();
    double[] gradient = new double[x.length];
    double value = Gradients.prepare(program.function()).valueAndGradient(x, gradient);
    gradient[3] *= factor;

    var thrown =
        assertThrows(
            IllegalStateException.class, () -> Differences.check(program, value, gradient));

    assertThat(thrown).hasMessageThat().startsWith("a slope of logSumExp(x[10])");
  }

  @Test
  void everyProgramIsTimed() {
    assertThat(Benchmarks.problems(ProgramBenchmark.class)).isEqualTo(Programs.names());
    assertThat(Benchmarks.problems(LongProgramBenchmark.class)).isEqualTo(Programs.longRuns());
  }
}
