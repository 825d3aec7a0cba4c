package dev.tangens.it.benchmark;

import dev.tangens.it.benchmark.programs.Program;
import dev.tangens.it.benchmark.programs.Programs;
import dev.tangens.runtime.Gradients;
import dev.tangens.runtime.PreparedGradient;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;

/** The gradient of gmm on two threads, beside the same on one. */
@Fork(
    value = 2,
    jvmArgs = {"-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch"})
public class ThreadedProgramBenchmark extends Settings {
  private final Program gmm = Programs.named("gmm");
  private final PreparedGradient serial = Gradients.prepare(gmm.function()).threads(1);
  private final PreparedGradient parallel = Gradients.prepare(gmm.function()).threads(2);
  private final double[] x = gmm.function().point();
  private final double[] gradient = new double[x.length];

  @Benchmark
  public double oneThread() {
    return serial.valueAndGradient(x, gradient);
  }

  @Benchmark
  public double twoThreads() {
    return parallel.valueAndGradient(x, gradient);
  }

  void checkAgreement() {
    Differences.check(gmm, parallel);
  }
}
