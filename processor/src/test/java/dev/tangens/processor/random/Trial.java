package dev.tangens.processor.random;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.tangens.processor.harness.Budgets;
import dev.tangens.processor.harness.Differences;
import dev.tangens.processor.harness.Fixture;
import dev.tangens.processor.harness.Mode;
import dev.tangens.processor.harness.SecondOrder;
import dev.tangens.processor.harness.Subject;
import dev.tangens.processor.random.Verdict.Kind;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;

/** Judges one compiled program. Every mode is tried, since one may throw and another be wrong. */
final class Trial {
  private static final Pattern TAG = Pattern.compile("^\\[tangens:([a-z-]+)] ");

  /** These say that the compiler could not cope, and name no construct. */
  private static final Set<String> FAILURES =
      Set.of("internal", "limit", "unreadable", "unresolved");

  private static final Set<Class<?>> DELIBERATE =
      Set.of(
          UnsupportedOperationException.class,
          IllegalArgumentException.class,
          IllegalStateException.class);

  private final Program program;
  private Verdict verdict = new Verdict(Kind.RIGHT, "");
  private boolean oracleJudged;
  private boolean hessianJudged;
  private boolean checkpointed;

  Trial(Program program, Fixture fixture) {
    this.program = program;
    if (fixture.compiled()) {
      run(fixture.subject("f"));
    } else {
      verdict = ofDiagnostics(fixture.diagnostics(), program.doubt().isInSource());
    }
  }

  Program program() {
    return program;
  }

  Verdict verdict() {
    return verdict;
  }

  /** Returns whether differences could confirm the oracle. */
  boolean oracleJudged() {
    return oracleJudged;
  }

  /** Returns whether differences could confirm the Hessian. */
  boolean hessianJudged() {
    return hessianJudged;
  }

  /** Returns whether a gradient ran steps again from a checkpoint. */
  boolean checkpointed() {
    return checkpointed;
  }

  private static Verdict ofDiagnostics(
      List<Diagnostic<? extends JavaFileObject>> diagnostics, boolean excused) {
    Verdict verdict = new Verdict(Kind.BROKEN, "the compiler crashed");
    for (Diagnostic<? extends JavaFileObject> diagnostic : diagnostics) {
      Matcher tag = TAG.matcher(diagnostic.getMessage(Locale.ROOT));
      if (diagnostic.getKind() != Diagnostic.Kind.ERROR
          || !tag.find()
          || FAILURES.contains(tag.group(1))) {
        return new Verdict(Kind.BROKEN, diagnostic.toString());
      }
      verdict =
          excused
              ? new Verdict(Kind.REFUSED, tag.group(1))
              : new Verdict(Kind.STOPPED, diagnostic.toString());
    }
    return verdict;
  }

  private void run(Subject subject) {
    Sample first = program.samples().get(0);
    attempt(first, "the oracle", () -> oracleJudged = checkOracle(subject, first));
    for (Sample sample : program.samples()) {
      attempt(
          sample,
          "the oracle",
          () ->
              assertWithMessage("the value")
                  .that(sample.values())
                  .isEqualTo(subject.outputs(sample.point())));
      Mode.checks(subject, sample.point(), sample.expected())
          .forEach((name, check) -> attempt(sample, name, check));
      attempt(
          sample,
          "a budget",
          () -> checkpointed |= Budgets.check(subject, sample.point(), sample.expected()));
    }
    if (subject.isSecondOrder()) {
      attempt(
          first, "the Hessian", () -> hessianJudged = SecondOrder.check(subject, first.point()));
    }
  }

  private void attempt(Sample sample, String name, Runnable check) {
    if (verdict.isFault()) {
      return;
    }
    try {
      check.run();
    } catch (AssertionError | RuntimeException | LinkageError failure) {
      Throwable cause = failure;
      while (cause instanceof AssertionError && cause.getCause() != null) {
        cause = cause.getCause();
      }
      boolean excused = program.doubt().isInSource() || sample.kind() == Sample.Kind.ALIASED;
      Kind kind =
          cause instanceof AssertionError
              ? Kind.WRONG
              : !isDeliberate(cause) ? Kind.BROKEN : excused ? Kind.THROWN : Kind.STOPPED;
      verdict =
          new Verdict(
              kind,
              kind == Kind.THROWN
                  ? String.valueOf(cause.getMessage())
                  : name + " at " + sample.point() + ": " + cause);
    }
  }

  /** Returns whether the runtime itself has thrown this, with a message. */
  private static boolean isDeliberate(Throwable thrown) {
    return DELIBERATE.contains(thrown.getClass())
        && thrown.getMessage() != null
        && thrown.getStackTrace().length > 0
        && thrown.getStackTrace()[0].getClassName().startsWith("dev.tangens.runtime.");
  }

  /**
   * Differences are no judge near a jump or behind a float, which shows as two steps disagreeing.
   */
  private static boolean checkOracle(Subject subject, Sample sample) {
    Optional<double[][]> coarse = differences(subject, sample, 1e-5);
    Optional<double[][]> fine = differences(subject, sample, 1e-5 * Math.exp(-2));
    if (coarse.isEmpty() || fine.isEmpty() || !(distance(coarse.get(), fine.get()) < 1e-7)) {
      return false;
    }
    assertWithMessage("its distance from differences")
        .that(distance(coarse.get(), sample.jacobian()))
        .isLessThan(1e-4);
    return true;
  }

  private static Optional<double[][]> differences(Subject subject, Sample sample, double step) {
    try {
      return Optional.of(Differences.jacobian(subject, sample.point(), step));
    } catch (AssertionError nearbyPointTakesAnotherPath) {
      return Optional.empty();
    }
  }

  private static double distance(double[][] a, double[][] b) {
    double distance = 0;
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a[i].length; j++) {
        distance = Math.max(distance, Math.abs(a[i][j] - b[i][j]) / (1 + Math.abs(a[i][j])));
      }
    }
    return distance;
  }
}
