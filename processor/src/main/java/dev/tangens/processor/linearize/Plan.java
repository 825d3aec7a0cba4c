package dev.tangens.processor.linearize;

import dev.tangens.processor.activity.Pattern;
import dev.tangens.processor.activity.Root;
import dev.tangens.processor.activity.Unchanged;
import dev.tangens.processor.request.Signature;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An annotated method, with what the analysis found out about calling it.
 *
 * @param twin the name of the linearised method
 * @param curvedTwin its second-order form, if there is one
 * @param written the positions of the parameters whose arrays it may write
 * @param aliasing what must be checked of its array arguments
 */
public record Plan(
    Signature signature,
    String twin,
    @Nullable Curved curvedTwin,
    Pattern pattern,
    Set<Integer> written,
    Aliasing aliasing,
    Unchanged constants,
    Root.Stability stability) {
  /** The name and the pattern of a second-order twin. */
  public record Curved(String twin, Pattern pattern) {}

  /** Returns the plan for the private twin that second derivatives are taken with. */
  public Optional<Plan> curved() {
    return Optional.ofNullable(curvedTwin)
        .map(
            second ->
                new Plan(
                    signature.curved(),
                    second.twin(),
                    null,
                    second.pattern(),
                    written,
                    aliasing,
                    constants,
                    stability));
  }
}
