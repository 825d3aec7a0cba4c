package dev.tangens.processor.linearize;

import dev.tangens.processor.activity.CallGraph;
import dev.tangens.processor.activity.Root;
import dev.tangens.processor.activity.Unchanged;
import dev.tangens.processor.request.Signature;
import java.util.Set;

/**
 * The public face of a twin, with what the analysis found out about calling it.
 *
 * @param twin the name of the linearised method
 * @param carried the positions that come with a derivative or a shadow there; the result is last
 * @param written the positions of the parameters whose arrays it may write
 * @param aliasing what must be checked of its array arguments
 * @param calls what the calls that are left in its twins may run
 * @param promises what other builds may rely on
 */
public record Plan(
    Signature signature,
    String twin,
    Set<Integer> carried,
    Set<Integer> written,
    Aliasing aliasing,
    Unchanged constants,
    Root.Stability stability,
    CallGraph calls,
    Promises promises) {
  /**
   * What a published method promises.
   *
   * @param pure whether it touches nothing but its arguments, and so may run again
   * @param continues whether it has arrays that are only outputs, and its twins can go on from the
   *     derivatives that those have
   */
  public record Promises(boolean pure, boolean continues) {}
}
