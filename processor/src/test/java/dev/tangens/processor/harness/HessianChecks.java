package dev.tangens.processor.harness;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.Hessians;
import dev.tangens.runtime.PreparedHessian;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** Checks each way to a second derivative against the known Hessian of a weighted sum. */
public final class HessianChecks {
  private static final long AMPLE = 1 << 26;

  private final Subject subject;
  private final Point point;
  private final double[] weights;
  private final Expected expected;
  private boolean excused;

  public HessianChecks(Subject subject, Point point, double[] weights, Expected expected) {
    this.subject = subject;
    this.point = point;
    this.weights = weights;
    this.expected = expected;
  }

  /** Returns the checks by name. */
  public Map<String, Runnable> all() {
    Map<String, Consumer<PreparedHessian>> calls = new LinkedHashMap<>();
    calls.put("ofWeightedSum", this::checkWhole);
    if (weights.length == 1) {
      calls.put("times", this::checkProduct);
    }
    Map<String, Runnable> checks = new LinkedHashMap<>();
    calls.forEach(
        (name, call) -> {
          checks.put(name, () -> unlessWarned(call.andThen(call)));
          checks.put(name + " in little memory", () -> inLeastMemory(call));
        });
    return checks;
  }

  /** Returns whether a result was wrong, but came with the warning that it might be. */
  public boolean wasExcused() {
    return excused;
  }

  private void checkWhole(PreparedHessian hessian) {
    expected.check(hessian.ofWeightedSum(subject.inputs(point), weights).toArray());
  }

  private void checkProduct(PreparedHessian hessian) {
    double[] x = subject.inputs(point);
    double[] vector = new Random(1).doubles(x.length, -2, 2).toArray();
    double[] weighted = DoubleStream.of(vector).map(each -> weights[0] * each).toArray();
    expected.times(column(vector), 1).check(column(hessian.times(x, weighted)));
  }

  private static double[][] column(double[] vector) {
    return Arrays.stream(vector).mapToObj(each -> new double[] {each}).toArray(double[][]::new);
  }

  private void inLeastMemory(Consumer<PreparedHessian> call) {
    for (long limit = 64; !fits(call, limit); limit *= 2) {
      assertWithMessage("the least limit").that(limit).isLessThan(AMPLE);
    }
  }

  private boolean fits(Consumer<PreparedHessian> call, long limit) {
    try {
      unlessWarned(hessian -> call.accept(hessian.tapeLimit(limit)));
      return true;
    } catch (IllegalStateException e) {
      if (!String.valueOf(e.getMessage()).contains("limit")) {
        throw e;
      }
      // A method that tidies its static fields as it ends may have been stopped in doing so.
      subject.outputs(point);
      return false;
    }
  }

  /** A tie cannot be broken where the points nearby take another path, and a warning says so. */
  private void unlessWarned(Consumer<PreparedHessian> check) {
    var function = (DifferentiableFunction) Techniques.call(subject, "Function", point);
    try (var log = new Log(Hessians.class.getName())) {
      excused |=
          !log.passesOrHasWarned("has a tie", () -> check.accept(Hessians.prepare(function)));
    }
  }
}
