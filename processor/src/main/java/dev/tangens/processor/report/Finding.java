package dev.tangens.processor.report;

import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Trait;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One problem at one place.
 *
 * @param chain the calls that lead there from the annotated method
 */
public record Finding(Problem problem, Place place, String text, String remedy, List<Step> chain) {
  /** A method, and the call by which it was reached. */
  public record Step(Method method, Place call) {}

  public Finding via(List<Step> steps) {
    return new Finding(problem, place, text, remedy, steps);
  }

  public Finding withRemedy(String better) {
    return new Finding(problem, place, text, better, chain);
  }

  public String message() {
    StringBuilder message = new StringBuilder("[" + problem.tag() + "] " + text);
    if (!chain.isEmpty()) {
      message.append(
          chain.stream()
              .map(Step::method)
              .filter(Finding::isWritten)
              .map(Method::toString)
              .distinct()
              .collect(Collectors.joining(" -> ", "\n  Reached by: ", "")));
    }
    return message.append("\n  Remedy: ").append(remedy).toString();
  }

  /** Code that is differentiated again has static methods which nobody wrote. */
  private static boolean isWritten(Method method) {
    return !(method.owner().has(Trait.CLOSURE) && method.has(Trait.STATIC));
  }

  /** Returns whether this is a warning that these {@code @SuppressWarnings} keys silence. */
  public boolean isSilencedBy(Set<String> keys) {
    String tag = problem.tag();
    return problem.isWarning()
        && Stream.of("all", "tangens", tag, tag.substring(tag.indexOf(':') + 1))
            .anyMatch(keys::contains);
  }
}
