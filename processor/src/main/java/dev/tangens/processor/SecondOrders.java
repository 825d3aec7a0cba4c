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
import java.util.stream.Stream;

/**
 * Adds to each method with {@code order = 2} the two that are derived from it. Where those cannot
 * be made or differentiated, it gets a twin for a tape instead.
 */
final class SecondOrders {
  private final SourceProgram program;
  private final Map<Signature, List<Signature>> derived = new HashMap<>();
  private final Map<Signature, String> obstacles = new HashMap<>();

  SecondOrders(SourceProgram program) {
    this.program = program;
  }

  void derive(Signature request) {
    try {
      derived.put(request, SecondOrder.of(program, request));
    } catch (RuntimeException | StackOverflowError e) {
      // If the fault is the method's own, its first derivative will show it.
      giveUp(request, Blame.explain(e));
    }
  }

  private void giveUp(Signature request, Finding finding) {
    derived.remove(request);
    obstacles.put(request, finding.text());
  }

  /**
   * Gives up the derived methods that have broken the analysis, and returns whether there were any.
   */
  boolean giveUp(Analysis.Failure failure) {
    List<Signature> culprits =
        derived.keySet().stream()
            .filter(
                request ->
                    withDerived(request)
                        .skip(1)
                        .map(Signature::entry)
                        .anyMatch(failure.roots()::contains))
            .toList();
    culprits.forEach(
        request -> giveUp(request, Blame.explain(Objects.requireNonNull(failure.getCause()))));
    return !culprits.isEmpty();
  }

  Stream<Signature> withDerived(Signature request) {
    return Stream.concat(Stream.of(request), derived.getOrDefault(request, List.of()).stream());
  }

  /** Returns the job of a request, and then those of the methods that are derived from it. */
  List<Job> linearize(Signature request, Planner planner, Consumer<Finding> report) {
    List<Job> jobs = new ArrayList<>();
    try {
      for (Signature each : derived.getOrDefault(request, List.of())) {
        jobs.add(planner.linearize(each, false, Refusal::unlessWarning));
      }
    } catch (Refusal refusal) {
      jobs.clear();
      giveUp(request, refusal.finding());
    }
    String obstacle = obstacles.get(request);
    String path = obstacle == null ? "compiled" : "tape, since " + obstacle;
    jobs.add(
        0,
        planner
            .linearize(request, obstacle != null, report)
            .noting("second order", request.order() == 2 ? List.of(path) : List.of()));
    return jobs;
  }
}
