package dev.tangens.processor.harness;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.Gradients;
import dev.tangens.runtime.Jacobians;
import dev.tangens.runtime.PreparedGradient;
import dev.tangens.runtime.Technique;
import dev.tangens.runtime.storage.Budget;
import dev.tangens.runtime.storage.Evaluation;
import dev.tangens.runtime.storage.Holders;

/** Checks of a gradient that fail if the tape had to give it. Each is at the function's point. */
public final class CompiledGradient {
  private static final double TOLERANCE = 1e-10;

  private CompiledGradient() {}

  /** Returns the gradient by forward mode, which shares no transpose with an adjoint. */
  public static double[] forward(DifferentiableFunction f) {
    return Jacobians.prepare(f, Technique.DENSE).at(f.point()).toArray()[0];
  }

  /** Checks the gradient of two calls in a row. */
  public static void check(DifferentiableFunction f, double[] expected) {
    check(Gradients.prepare(f), f, expected);
  }

  /** The same for one that has been prepared with a limit or with threads. */
  public static void check(PreparedGradient prepared, DifferentiableFunction f, double[] expected) {
    double[] gradient = new double[f.inputs()];
    for (int call = 0; call < 2; call++) {
      prepared.valueAndGradient(f.point(), gradient);
      assertClose(expected, gradient);
    }
    assertThat(prepared.report()).contains("compiled adjoint");
    assertThat(prepared.report()).doesNotContain("fell back");
  }

  /** The same with a checkpoint at every step, of which some must have been used. */
  public static void checkFromCheckpoints(DifferentiableFunction f, double[] expected) {
    Evaluation evaluation = Holders.open(f).evaluations().get();
    double[] gradient = new double[f.inputs()];
    for (int call = 0; call < 2; call++) {
      assertWithMessage("the reason for a tape")
          .that(
              evaluation.gradient(f.point(), new double[] {1}, gradient, new Budget(1 << 26, 0, 1)))
          .isNull();
      assertWithMessage("reruns").that(evaluation.reruns()).isGreaterThan(0);
      assertClose(expected, gradient);
    }
  }

  /** Checks against forward mode, within a limit that needs checkpoints. */
  public static void checkWithin(long limit, DifferentiableFunction f) {
    PreparedGradient prepared = Gradients.prepare(f).tapeLimit(limit);
    check(prepared, f, forward(f));
    assertThat(prepared.report()).contains("ran again");
  }

  /** Checks that a warm gradient allocates no more than a call of the original. */
  public static void checkAllocation(DifferentiableFunction f, Runnable original) {
    PreparedGradient prepared = Gradients.prepare(f);
    double[] point = f.point();
    double[] gradient = new double[point.length];
    long own = Allocations.bytesPerCall(original);
    assertWithMessage("bytes for a gradient of %s", f)
        .that(Allocations.bytesPerCall(() -> prepared.valueAndGradient(point, gradient)))
        .isAtMost(own);
  }

  /** Allows an error relative to the largest entry. */
  public static void assertClose(double[] expected, double[] actual) {
    Expected.byRow(new double[][] {expected}, TOLERANCE, 0).check(new double[][] {actual});
  }
}
