package dev.tangens.processor.ir;

import java.util.Set;

/**
 * A stretch of source, for diagnostics.
 *
 * @param topLevel the qualified name of a top-level class in the file
 * @param library whether the file is a library's, and so not the user's to change
 * @param suppressed what the enclosing declarations give to {@code @SuppressWarnings}
 */
public record Place(
    String file,
    String topLevel,
    boolean library,
    int start,
    int end,
    int line,
    int column,
    Set<String> suppressed) {
  /** The place of code that the compiler made up. */
  public static final Place NONE = new Place("", "", true, 0, 0, 0, 0, Set.of());

  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
