package dev.tangens.processor.activity;

import dev.tangens.processor.ir.Field;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The doubts that hold below one call.
 *
 * @param exposed the numeric fields of older objects and of classes that an input reaches
 * @param lends whether code without a twin may put what an input reaches into older arrays
 */
public record Doubts(Set<Doubt> held, List<Field> exposed, boolean lends) {
  static final Doubts NONE = new Doubts(Set.of(), List.of(), false);

  /** Returns those that concern a callee. */
  Doubts within(Summary callee) {
    Set<Doubt> own =
        held.stream()
            .filter(doubt -> callee.edges().containsKey(new Port.Into(doubt)))
            .collect(Collectors.toSet());
    return own.stream().anyMatch(doubt -> doubt.kind().looksAround())
        ? new Doubts(own, exposed, lends)
        : new Doubts(own, List.of(), false);
  }
}
