package dev.tangens.it.benchmark;

import dev.tangens.it.benchmark.programs.Program;
import dev.tangens.it.benchmark.programs.Programs;
import dev.tangens.runtime.Gradients;
import dev.tangens.runtime.PreparedGradient;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Warmup;

/** The gradient of gmm on two threads, beside the same on one. */
@Fork(
    value = 2,
    jvmArgs = {"-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch"})
// Two busy threads leave the JIT little time on two cores.
@Warmup(iterations = 6, time = 1, timeUnit = TimeUnit.SECONDS)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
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
