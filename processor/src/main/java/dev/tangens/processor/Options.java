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
 * @param simd whether dense twins use the Vector API
 * @param dump whether to write the code after each stage to a file
 * @param verify whether to check the code after each pass
 */
record Options(
    boolean prune, String sources, boolean report, boolean simd, boolean dump, boolean verify) {
  private static final String REPORT = "tangens.report";
  private static final String SOURCES = "tangens.sources";
  private static final String PRUNE = "tangens.prune";
  private static final String SIMD = "tangens.simd";
  private static final String DUMP = "tangens.dump";
  private static final String VERIFY = "tangens.verify";
  static final Set<String> NAMES = Set.of(PRUNE, SOURCES, REPORT, SIMD, DUMP, VERIFY);

  static Options from(Map<String, String> given) {
    return new Options(
        !"false".equals(given.get(PRUNE)),
        Objects.requireNonNullElse(given.get(SOURCES), ""),
        isOn(given, REPORT),
        isOn(given, SIMD),
        isOn(given, DUMP),
        isOn(given, VERIFY));
  }

  private static boolean isOn(Map<String, String> given, String name) {
    return given.containsKey(name) && !"false".equals(given.get(name));
  }
}
