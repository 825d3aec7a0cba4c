package dev.tangens.processor;

import java.util.Map;
import java.util.Set;

/**
 * What {@code -A} can set.
 *
 * @param prune whether to leave out derivatives that reach no output; off only to test the analysis
 */
record Options(boolean prune) {
  private static final String PRUNE = "tangens.prune";
  static final Set<String> NAMES = Set.of(PRUNE);

  static Options from(Map<String, String> given) {
    return new Options(!"false".equals(given.get(PRUNE)));
  }
}
