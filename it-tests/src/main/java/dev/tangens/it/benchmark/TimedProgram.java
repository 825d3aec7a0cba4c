package dev.tangens.it.benchmark;

import dev.tangens.it.benchmark.programs.Program;
import dev.tangens.it.benchmark.programs.Programs;
import dev.tangens.runtime.Gradients;
import dev.tangens.runtime.PreparedGradient;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** Times a program and its prepared gradient. Subclasses say which programs, and for how long. */
@SuppressWarnings("NullAway.Init") // JMH calls setUp.
public abstract class TimedProgram extends Settings {
  private Program program;
  private PreparedGradient prepared;
  private double[] x;
  private double[] gradient;

  abstract String name();

  @Setup
  public void setUp() {
    program = Programs.named(name());
    prepared = Gradients.prepare(program.function());
    x = program.function().point();
    gradient = new double[x.length];
  }

  @Benchmark
  public double objective() {
    return program.method().getAsDouble();
  }

  @Benchmark
  public double gradient() {
    return prepared.valueAndGradient(x, gradient);
  }
}
