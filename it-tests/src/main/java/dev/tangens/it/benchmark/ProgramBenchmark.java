package dev.tangens.it.benchmark;

import dev.tangens.it.benchmark.programs.Program;
import dev.tangens.it.benchmark.programs.Programs;
import dev.tangens.runtime.Gradients;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;

/** The gradients of whole programs, in a heap with room for tapes. */
@Fork(
    value = 2,
    jvmArgs = {"-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch"})
@SuppressWarnings("NullAway.Init") // JMH sets the parameter.
public class ProgramBenchmark extends TimedProgram {
  @Param({
    "gmm",
    "ba",
    "lstm",
    "det",
    "llsq",
    "lse",
    "ode",
    "kmeans",
    "heat",
    "cholesky",
    "put",
    "bodies"
  })
  public String problem;

  @Override
  String name() {
    return problem;
  }

  static void checkAgreement() {
    for (String name : Benchmarks.problems(ProgramBenchmark.class)) {
      Program program = Programs.named(name);
      Differences.check(program, Gradients.prepare(program.function()));
    }
  }
}
