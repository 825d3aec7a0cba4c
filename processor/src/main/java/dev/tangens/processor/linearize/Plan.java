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
 */
public record Plan(
    Signature signature,
    String twin,
    Set<Integer> carried,
    Set<Integer> written,
    Aliasing aliasing,
    Unchanged constants,
    Root.Stability stability,
    CallGraph calls) {}
