package dev.tangens.processor.random;

/** Rejects a run that overflows, leaves an array or takes too long, so generators need not care. */
final class Unsuitable extends RuntimeException {
  private static final long serialVersionUID = 1;

  private Unsuitable() {
    super(null, null, false, false);
  }

  static void unless(boolean condition) {
    if (!condition) {
      throw new Unsuitable();
    }
  }
}
