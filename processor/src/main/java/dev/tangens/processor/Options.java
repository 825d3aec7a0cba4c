package dev.tangens.processor;

import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * What {@code -A} can set.
 *
 * @param prune whether to leave out derivatives that reach no output; off only to test the analysis
 * @param sources libraries' source jars and folders, joined by the path separator
 * @param report whether to say what was done for each method
 */
record Options(boolean prune, String sources, boolean report) {
  private static final String REPORT = "tangens.report";
  private static final String SOURCES = "tangens.sources";
  private static final String PRUNE = "tangens.prune";
  static final Set<String> NAMES = Set.of(PRUNE, SOURCES, REPORT);

  static Options from(Map<String, String> given) {
    return new Options(
        !"false".equals(given.get(PRUNE)),
        Objects.requireNonNullElse(given.get(SOURCES), ""),
        given.containsKey(REPORT) && !"false".equals(given.get(REPORT)));
  }
}
