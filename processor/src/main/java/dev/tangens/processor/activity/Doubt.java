package dev.tangens.processor.activity;

import dev.tangens.processor.ir.Place;
import dev.tangens.processor.report.Finding;
import dev.tangens.processor.report.Problem;
import java.util.HashSet;
import java.util.Set;

/**
 * A way in which a derivative may go wrong at one place, without any number carrying it there. It
 * has two ports, and <em>holds</em> if an input reaches the first and the second reaches an output.
 * Some kinds need only the input.
 *
 * @param subject the code that is in doubt: an operator, a method, or a lambda's top-level class
 * @param detail what that code reads or writes, where that matters
 */
public record Doubt(Kind kind, Place place, String subject, String detail) {
  /** What may go wrong, and what is done about it. */
  public enum Kind {
    /** The user's {@code ==} or {@code !=} may take a shortcut. The compiler warns. */
    OPERATOR,
    /** Any other test for equality may. The twin warns when it comes out equal. */
    SHORTCUT,
    /** A loop finds a number only by comparing. The twin warns. */
    SEARCH,
    /** A solver may miss its root. The twin warns when it does. */
    NO_ROOT,
    /** A black box reads state that its derivative leaves out. The compiler refuses. */
    HIDDEN_READ,
    /** A black box writes such state. The compiler refuses. */
    HIDDEN_WRITE,
    /** A lambda that was made earlier would need a twin. The twin throws if it meets one. */
    EARLIER,
    /** A receiver that has no twin is given an input. The twin looks at its class. */
    GIVEN,
    /** Code without a twin may find derivatives in older objects. The twin looks into those. */
    EXPOSED,
    /** A container may be a library's view of older numbers. The twin looks at its class. */
    VIEW;

    boolean needsOutput() {
      return this == SEARCH || this == HIDDEN_READ || this == HIDDEN_WRITE || this == EARLIER;
    }

    boolean looksAround() {
      return this == EXPOSED || this == VIEW;
    }

    public boolean isWarning() {
      return this == OPERATOR || this == SHORTCUT || this == SEARCH || this == NO_ROOT;
    }
  }

  /** Returns what to tell the user, for the kinds about which there is something to say. */
  public Finding finding() {
    return switch (kind) {
      case OPERATOR -> Problem.EQUALITY.at(place, subject);
      case SHORTCUT -> Problem.SHORTCUT.at(place, subject);
      case SEARCH -> Problem.SEARCH.at(place, subject);
      case NO_ROOT -> Problem.NO_ROOT.at(place, subject);
      case HIDDEN_READ -> Problem.HIDDEN_EFFECT.at(place, subject, "reads " + detail);
      case HIDDEN_WRITE -> Problem.HIDDEN_EFFECT.at(place, subject, "writes " + detail);
      case EARLIER, GIVEN, EXPOSED, VIEW ->
          throw new IllegalStateException(kind + " is for the twin");
    };
  }

  /** Generated code is marked with "all", which is therefore no word of the user's. */
  boolean isSilencedBy(Set<String> suppressed) {
    Set<String> keys = new HashSet<>(place.suppressed());
    keys.remove("all");
    keys.addAll(suppressed);
    return kind.isWarning() && finding().isSilencedBy(keys);
  }

  Doubt(Kind kind, Place place, Object subject) {
    this(kind, place, subject.toString(), "");
  }
}
