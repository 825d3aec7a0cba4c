package dev.tangens.processor.harness;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.storage.Budget;
import dev.tangens.runtime.storage.Evaluation;
import dev.tangens.runtime.storage.Holders;
import dev.tangens.runtime.storage.Model;
import dev.tangens.runtime.storage.Tape;
import java.util.List;

/**
 * Checks a compiled adjoint with little memory, with a checkpoint at every step, and on threads.
 */
public final class Budgets {
  private static final long AMPLE = 1 << 26;

  private final Subject subject;
  private final Point point;
  private final Expected expected;
  private final Model model;
  private List<String> effects;
  private boolean reran;

  private Budgets(Subject subject, Point point, Expected expected) {
    this.subject = subject;
    this.point = point;
    this.expected = expected;
    this.model = model();
  }

  /** Returns whether steps ran again from a checkpoint. */
  public static boolean check(Subject subject, Point point, Expected expected) {
    Budgets budgets = new Budgets(subject, point, expected);
    if (budgets.model.taped() == null) {
      budgets.checkAll();
    }
    return budgets.reran;
  }

  private Model model() {
    return Holders.open((DifferentiableFunction) Techniques.call(subject, "Function", point));
  }

  private void checkAll() {
    check(model.evaluations().get(), new Budget(AMPLE, 1));
    check(model().evaluations().get(), new Budget(AMPLE, 0, 1));
    if (model.serial() == null) {
      check(model().evaluations().get(), new Budget(AMPLE, 0, 3));
    }
    // What users can ask for, and then the same with checkpoints that must be thinned out.
    for (long stretch : List.of(AMPLE, 0L)) {
      Evaluation evaluation = model().evaluations().get();
      long limit = 16;
      while (!fits(evaluation, new Budget(limit, stretch, 1))) {
        assertWithMessage("the least limit").that(limit).isLessThan(AMPLE);
        limit += limit / 2;
      }
      for (int times = 2; times <= 8; times *= 2) {
        fits(evaluation, new Budget(times * limit, stretch, 1));
      }
    }
  }

  private boolean fits(Evaluation evaluation, Budget budget) {
    try {
      check(evaluation, budget);
      return true;
    } catch (IllegalStateException e) {
      if (Tape.isFull(e)) {
        // A method that tidies its static fields as it ends may have been stopped in doing so.
        subject.outputs(point);
        return false;
      }
      throw e;
    }
  }

  private void check(Evaluation evaluation, Budget budget) {
    try {
      checkRows(evaluation, budget);
    } catch (IllegalStateException e) {
      if (!subject.method().isAnnotationPresent(Strays.class)
          || !String.valueOf(e.getMessage()).startsWith("steps of a loop ran differently")) {
        throw e;
      }
      checkRows(evaluation, budget);
    }
  }

  private void checkRows(Evaluation evaluation, Budget budget) {
    double[] inputs = subject.inputs(point);
    double[] outputs = subject.outputs(point);
    double[][] rows = new double[outputs.length][inputs.length];
    try {
      for (int i = 0; i < rows.length; i++) {
        double[] weights = new double[rows.length];
        weights[i] = 1;
        Trace.drain();
        if (evaluation.gradient(inputs, weights, rows[i], budget) != null) {
          // The tape would take over, and other checks cover that.
          return;
        }
        reran |= evaluation.reruns() > 0;
        List<String> seen = Trace.drain();
        effects = effects == null ? seen : effects;
        assertWithMessage("the side effects").that(seen).isEqualTo(effects);
        assertWithMessage("the value").that(evaluation.outputs()).isEqualTo(outputs);
      }
      expected.check(rows);
    } catch (AssertionError e) {
      throw new AssertionError(
          subject.method() + " at " + point + " fails within " + budget + ": " + e.getMessage());
    }
  }
}
