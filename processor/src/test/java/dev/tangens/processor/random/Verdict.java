package dev.tangens.processor.random;

/**
 * How the compiler did on one program.
 *
 * @param detail the tag of a refusal, the message of an exception, or what went wrong
 */
record Verdict(Kind kind, String detail) {
  /** The first three are allowed, and the others are faults. */
  enum Kind {
    RIGHT,
    REFUSED,
    THROWN,
    /** A value, a side effect or a derivative is not the oracle's. */
    WRONG,
    /** A refusal or an exception that the program's constructs do not excuse. */
    STOPPED,
    /** A crash, an internal error or generated code that does not compile. */
    BROKEN
  }

  boolean isFault() {
    return kind.compareTo(Kind.WRONG) >= 0;
  }

  @Override
  public String toString() {
    return kind + " " + detail;
  }
}
