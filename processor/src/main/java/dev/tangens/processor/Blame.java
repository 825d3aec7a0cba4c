package dev.tangens.processor;

import dev.tangens.processor.ir.Place;
import dev.tangens.processor.report.Finding;
import dev.tangens.processor.report.Problem;
import dev.tangens.processor.report.Refusal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/** Runs steps on behalf of annotated methods, and lays what goes wrong at the right one's door. */
final class Blame {
  /** A finding, with the annotated method that led to it. */
  record Report(Finding finding, ExecutableElement method) {}

  private final List<Report> reports = new ArrayList<>();
  private final Set<ExecutableElement> failed = new HashSet<>();

  List<Report> reports() {
    return reports;
  }

  Consumer<Finding> on(ExecutableElement method) {
    return finding -> {
      reports.add(new Report(finding, method));
      if (!finding.problem().isWarning()) {
        failed.add(method);
      }
    };
  }

  /** Applies a step to each item. Those whose method fails drop out, and the others go on. */
  <A, B> List<B> each(
      List<A> items, Function<A, ExecutableElement> method, Function<A, @Nullable B> step) {
    List<B> results = new ArrayList<>();
    for (A item : items) {
      B result = attempt(method.apply(item), () -> step.apply(item));
      if (result != null && !failed.contains(method.apply(item))) {
        results.add(result);
      }
    }
    return results;
  }

  <T> @Nullable T attempt(ExecutableElement method, Supplier<@Nullable T> step) {
    try {
      return step.get();
    } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
      on(method).accept(explain(e));
      return null;
    }
  }

  static Finding explain(Throwable failure) {
    if (failure instanceof Refusal refusal) {
      return refusal.finding();
    } else if (failure instanceof StackOverflowError) {
      return Problem.LIMIT.at(Place.NONE, "The code is nested too deeply");
    } else if (failure instanceof OutOfMemoryError) {
      return Problem.LIMIT.at(Place.NONE, "The compiler's heap is too small for this method");
    }
    return Problem.INTERNAL.at(Place.NONE, Problem.describe(failure));
  }
}
