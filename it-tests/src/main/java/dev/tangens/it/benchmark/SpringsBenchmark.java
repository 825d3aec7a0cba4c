package dev.tangens.it.benchmark;

import dev.tangens.runtime.Dual;
import dev.tangens.runtime.Workspace;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;

/** What value objects and private fields cost a twin, on a chain of 200 points. */
public class SpringsBenchmark extends Settings {
  private static final int INPUTS = 600;

  // Not constants, so that the JIT compiler knows no more in one style than in another.
  private final double[] constants = {3, 0.8};
  private final Springs springs = new Springs(constants[0], constants[1]);
  private final double[] p = new double[INPUTS];
  private final double[] dp = Seed.fullDirection(INPUTS);
  private final Workspace workspace = new Workspace();

  public SpringsBenchmark() {
    Arrays.setAll(p, i -> 0.2 * i + 0.3 * Math.sin(i));
  }

  @Benchmark
  public double function() {
    return Springs.withLocals(p, constants[0], constants[1]);
  }

  @Benchmark
  public Dual scalarTwin() {
    return SpringsTangents.withLocalsTangent(p, dp, constants[0], constants[1], workspace);
  }

  @Benchmark
  public Dual valueObjectsTwin() {
    return SpringsTangents.withValueObjectsTangent(p, dp, constants[0], constants[1], workspace);
  }

  @Benchmark
  public Dual fieldsTwin() {
    return SpringsTangents.withFieldsTangent(springs, p, dp, workspace);
  }

  /** Throws unless the other styles' twins agree with that of the method with locals. */
  void checkAgreement() {
    double slope = scalarTwin().derivative();
    var agreement = new Agreement(new double[] {function()}, (d, out) -> out[0] = slope);

    agreement.check("valueObjectsTwin", dp, valueObjectsTwin());
    agreement.check("fieldsTwin", dp, fieldsTwin());
  }
}
