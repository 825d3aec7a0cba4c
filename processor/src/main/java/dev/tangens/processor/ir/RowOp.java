package dev.tangens.processor.ir;

/** Works on the row that holds one number's derivatives in many directions. */
public enum RowOp implements Op {
  DIRECTIONS(Effect.PURE),
  /** (index): the row of a local variable. */
  LOCAL(Effect.PURE),
  /** A row of zeros, which is never written. */
  ZERO(Effect.PURE),
  /** (row, direction): a place in a dense row. */
  ENTRY(Effect.READS_SHADOW),
  /** (row). */
  CLEAR(Effect.WRITES),
  /** (target, source). */
  SET(Effect.WRITES),
  /** (target, coefficient, row, coefficient, row...). */
  SUM(Effect.WRITES),
  /** An empty sum of sparse rows. */
  BEGIN(Effect.PURE),
  /** (sum, coefficient, row): that sum with a further term. */
  PLUS(Effect.WRITES),
  /** (sum, coefficient). */
  TIMES(Effect.WRITES),
  /** (sum, target): ends a sum by storing it. */
  INTO(Effect.WRITES),
  /** (sum, target): ends it by adding it. */
  ONTO(Effect.WRITES);

  private final Effect effect;

  RowOp(Effect effect) {
    this.effect = effect;
  }

  @Override
  public Effect effect() {
    return effect;
  }
}
