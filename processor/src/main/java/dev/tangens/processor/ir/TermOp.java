package dev.tangens.processor.ir;

/** Serves a loop of an adjoint whose rounds only add to a sum, and are each reversed at once. */
public enum TermOp implements Op {
  BEGIN,
  /** Ends a term, whose shadows the next may use. */
  NEXT,
  /** Moves the adjoints that the terms have left in shadows. */
  SET_ASIDE,
  /** (weight): adds a multiple of those to the shadows. */
  ADD_BACK,
  /** (sum): lets threads share the loop. */
  SHARE,
  /** Whether the next term is this thread's. */
  TAKES,
  /** (sum, addend). */
  PLUS,
  /** (sum): that of all threads. */
  TOTAL,
  /** (adjoint): its sum over all threads. */
  GATHER;

  @Override
  public Effect effect() {
    return Effect.WRITES;
  }
}
