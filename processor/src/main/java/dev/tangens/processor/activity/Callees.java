package dev.tangens.processor.activity;

import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Program;
import java.util.List;

/**
 * What one call may run.
 *
 * @param methods those whose code is visible
 * @param targets if the receiver's class decides, what each visible class runs
 * @param opaque whether it may run unseen code as a matter of course
 */
public record Callees(
    List<Method> methods, List<Program.Target> targets, boolean dispatched, boolean opaque) {
  static final Callees OPAQUE = new Callees(List.of(), List.of(), false, true);
}
