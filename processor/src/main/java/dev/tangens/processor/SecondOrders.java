package dev.tangens.processor;

import dev.tangens.processor.activity.Analysis;
import dev.tangens.processor.frontend.SourceProgram;
import dev.tangens.processor.linearize.Job;
import dev.tangens.processor.linearize.Planner;
import dev.tangens.processor.reenter.SecondOrder;
import dev.tangens.processor.report.Finding;
import dev.tangens.processor.report.Refusal;
import dev.tangens.processor.request.Signature;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds to each method with {@code order = 2} the two that are derived from it. It can do without
 * the gradient, since the slope along each axis gives the Hessian too.
 */
final class SecondOrders {
  /** What has been derived from one method, or else why not. */
  private static final class Attempt {
    @Nullable Signature signature;
    @Nullable Finding failure;

    Attempt(Supplier<Signature> derive) {
      try {
        signature = derive.get();
      } catch (RuntimeException | StackOverflowError e) {
        fail(e);
      }
    }

    void fail(Throwable cause) {
      signature = null;
      failure = Blame.explain(cause);
    }

    @Nullable Job linearize(Planner planner) {
      try {
        return signature == null ? null : planner.linearize(signature, Refusal::unlessWarning);
      } catch (Refusal refusal) {
        fail(refusal);
        return null;
      }
    }
  }

  private record Derived(Attempt slopes, Attempt along) {
    Stream<Attempt> both() {
      return Stream.of(slopes, along);
    }
  }

  private final SourceProgram program;
  private final Map<Signature, Derived> derived = new HashMap<>();

  SecondOrders(SourceProgram program) {
    this.program = program;
  }

  void derive(Signature request) {
    SecondOrder second = new SecondOrder(program, request);
    derived.put(request, new Derived(new Attempt(second::slopes), new Attempt(second::along)));
  }

  /**
   * Gives up the derived methods that have broken the analysis, and returns whether there were any.
   */
  boolean giveUp(Analysis.Failure failure) {
    List<Attempt> culprits =
        derived.values().stream()
            .flatMap(Derived::both)
            .filter(
                each -> each.signature != null && failure.roots().contains(each.signature.entry()))
            .toList();
    culprits.forEach(each -> each.fail(Objects.requireNonNull(failure.getCause())));
    return !culprits.isEmpty();
  }

  Stream<Signature> withDerived(Signature request) {
    return Stream.concat(
        Stream.of(request),
        Stream.ofNullable(derived.get(request))
            .flatMap(Derived::both)
            .flatMap(each -> Stream.ofNullable(each.signature)));
  }

  /** Returns the jobs of the methods that are derived from a request, and then its own. */
  List<Job> linearize(Signature request, Planner planner, Consumer<Finding> report) {
    List<Finding> findings = new ArrayList<>();
    Job job = planner.linearize(request, report.andThen(findings::add));
    Derived own = derived.get(request);
    if (own == null || findings.stream().anyMatch(finding -> !finding.problem().isWarning())) {
      return List.of(job);
    }
    List<Job> jobs =
        new ArrayList<>(
            own.both().flatMap(each -> Stream.ofNullable(each.linearize(planner))).toList());
    if (own.along().failure != null) {
      report.accept(own.along().failure);
    }
    Finding failure = own.slopes().failure;
    jobs.add(
        job.noting(
            "second order",
            List.of(
                failure == null ? "compiled" : "compiled, a column at a time. " + failure.text())));
    return jobs;
  }
}
