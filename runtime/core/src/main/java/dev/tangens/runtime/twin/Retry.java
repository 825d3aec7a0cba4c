package dev.tangens.runtime.twin;

/** Ends a call of an adjoint that cannot go on as it has begun, so that another way is tried. */
final class Retry extends Error {
  private static final long serialVersionUID = 1;

  /** What the next try must do without. */
  enum Without {
    ASSUMPTIONS,
    CHECKPOINTS,
    THREADS,
    ADJOINT
  }

  final Without without;

  Retry(Without without) {
    super(null, null, false, false);
    this.without = without;
  }
}
