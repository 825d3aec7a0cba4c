package dev.tangens.processor.linearize;

import dev.tangens.processor.ir.Twin;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One annotated method on its way through the back end. Each stage is a function from a job to a
 * job. Jobs share the twins of common helpers, and a stage works on each of those once.
 *
 * @param plans the method's own, and then those that it needs for residuals
 * @param twins all the code that they run
 * @param notes what {@code -Atangens.report} has to say, a line each
 */
public record Job(List<Plan> plans, List<Twin> twins, Gradient gradient, List<String> notes) {
  /** How reverse mode runs. */
  public sealed interface Gradient {
    /** By the adjoint of this name, whose sums threads may share if it is parallel. */
    record Compiled(String adjoint, boolean parallel) implements Gradient {}

    /** By recording the sparse twin on a tape. */
    record Taped(String reason) implements Gradient {}
  }

  public Plan plan() {
    return plans.get(0);
  }

  public Job with(List<Twin> newTwins) {
    return new Job(plans, newTwins, gradient, notes);
  }

  /** Adds a line to the report, unless it has no items. */
  public Job noting(String title, List<String> items) {
    String note = title + ": " + String.join(", ", items);
    return items.isEmpty()
        ? this
        : new Job(plans, twins, gradient, Stream.concat(notes.stream(), Stream.of(note)).toList());
  }

  /** Returns the linear twins of some jobs by their names. */
  public static Map<String, Twin> linearTwins(List<Job> jobs) {
    Map<String, Twin> twins = new LinkedHashMap<>();
    jobs.stream()
        .flatMap(job -> job.twins().stream())
        .filter(twin -> twin.kind() == Twin.Kind.LINEAR)
        .forEach(twin -> twins.put(twin.name(), twin));
    return twins;
  }
}
