package dev.tangens.it.benchmark;

import dev.tangens.runtime.Jacobians;
import dev.tangens.runtime.SparseMatrix;
import dev.tangens.samples.Brusselator;
import dev.tangens.samples.BrusselatorTangents;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Warmup;

/** Preparing and evaluating a large Brusselator's Jacobian with no hints, in a heap of 1 GB. */
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 2)
@Measurement(iterations = 4)
@Fork(
    value = 1,
    jvmArgs = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
public class ScaleBenchmark extends Settings {
  @Benchmark
  public SparseMatrix hundredThousand() {
    return jacobian(100_000);
  }

  @Benchmark
  public SparseMatrix million() {
    return jacobian(1_000_000);
  }

  private static SparseMatrix jacobian(int unknowns) {
    double[] y = Brusselator.initialState(unknowns / 2);
    return Jacobians.prepare(BrusselatorTangents.rhsFunction(y, new double[unknowns])).at(y);
  }
}
