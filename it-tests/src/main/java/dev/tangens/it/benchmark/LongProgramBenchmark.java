package dev.tangens.it.benchmark;

import dev.tangens.it.benchmark.programs.Program;
import dev.tangens.it.benchmark.programs.Programs;
import dev.tangens.runtime.Gradients;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Warmup;

/** The gradients of long runs, in a heap too small to keep a value for each operation. */
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 5)
@Measurement(iterations = 3)
@Fork(
    value = 1,
    jvmArgs = {"-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch"})
@SuppressWarnings("NullAway.Init") // JMH sets the parameter.
public class LongProgramBenchmark extends TimedProgram {
  @Param({"wave", "monteCarlo", "matrices"})
  public String problem;

  @Override
  String name() {
    return problem;
  }

  /** Checks at a small size, since differences at the full one would take minutes. */
  static void checkAgreement() {
    for (String name : Benchmarks.problems(LongProgramBenchmark.class)) {
      Program program = Programs.small(name);
      Differences.check(program, Gradients.prepare(program.function()));
    }
  }
}
