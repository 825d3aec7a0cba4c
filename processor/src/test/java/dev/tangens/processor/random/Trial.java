package dev.tangens.processor.random;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.tangens.processor.harness.Budgets;
import dev.tangens.processor.harness.Differences;
import dev.tangens.processor.harness.Expected;
import dev.tangens.processor.harness.Fixture;
import dev.tangens.processor.harness.HessianChecks;
import dev.tangens.processor.harness.Log;
import dev.tangens.processor.harness.Mode;
import dev.tangens.processor.harness.SecondOrder;
import dev.tangens.processor.harness.Subject;
import dev.tangens.processor.random.Verdict.Kind;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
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
  private final Set<Reach> reached = EnumSet.noneOf(Reach.class);

  Trial(Program program, Fixture fixture) {
    this.program = program;
    if (fixture.compiled()) {
      run(fixture.subject("f"));
      checkWrappers(fixture);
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

  Set<Reach> reached() {
    return reached;
  }

  private void note(Reach check, boolean judged) {
    if (judged && verdict.kind() == Kind.RIGHT) {
      reached.add(check);
    }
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
    attempt(first, "the oracle", () -> note(Reach.ORACLE, checkOracle(subject, first)));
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
          () -> note(Reach.CHECKPOINTS, Budgets.check(subject, sample.point(), sample.expected())));
    }
    if (subject.isSecondOrder()) {
      attempt(
          first,
          "the Hessian",
          () -> note(Reach.HESSIAN_BY_DIFFERENCES, SecondOrder.check(subject, first.point())));
      program.samples().forEach(sample -> checkHessian(subject, sample));
    }
  }

  private void checkHessian(Subject subject, Sample sample) {
    HigherOrder oracle = new HigherOrder(sample);
    double[] weights = oracle.weights();
    if (DoubleStream.of(weights).allMatch(weight -> weight == 0)) {
      return;
    }
    var checks = new HessianChecks(subject, sample.point(), weights, oracle.hessian(weights));
    checks.all().forEach((name, check) -> attempt(sample, name, check));
    if (!checks.wasExcused()) {
      note(Reach.HESSIAN, true);
      note(Reach.PRODUCT, weights.length == 1);
      note(Reach.SMOOTH_TIE, oracle.needsSides(weights));
    }
  }

  private void checkWrappers(Fixture fixture) {
    // The class warns only once, so one log must see all of its runs.
    try (Log log = Log.ofTwins(fixture.subject("f").method())) {
      for (Wrapper wrapper : program.wrappers()) {
        Subject subject = fixture.subject(wrapper.signature().name());
        program.samples().forEach(sample -> checkWrapper(wrapper, subject, sample, log));
      }
    }
  }

  private void checkWrapper(Wrapper wrapper, Subject subject, Sample sample, Log log) {
    HigherOrder oracle = new HigherOrder(sample);
    Optional<Expected> gradient = oracle.gradient(wrapper);
    if (gradient.isEmpty()) {
      return;
    }
    Map<String, Runnable> checks = Mode.checks(subject, sample.point(), gradient.get());
    checks.put("a budget", () -> Budgets.check(subject, sample.point(), gradient.get()));
    checks.forEach(
        (name, check) ->
            attempt(
                sample,
                name + " of " + wrapper.signature().name(),
                oracle.isTied()
                    ? () -> log.passesOrHasWarned("[tangens:nested-tie]", check)
                    : check));
    note(wrapper.inner() == null ? Reach.NESTED : Reach.NESTED_TWICE, !oracle.isTied());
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
