package dev.tangens.processor.ir;

/** What the forward sweep of an adjoint leaves for the backward sweep, last in and first out. */
public enum TapeOp implements Op {
  /** (value). Its tangent saves the value's derivative beside it. */
  SAVE,
  /** The value that was saved last. */
  RESTORE,
  /** The present length of the log of {@link Op.Transpose#LOGGED} operations. */
  MARK,
  /** (mark): passes adjoints back through the log as far as a mark. */
  UNWIND,
  /** The weight of the next output. */
  WEIGHT,
  /** (array, shadow): adds the next weights to the adjoints of an output. */
  SEED;

  @Override
  public Effect effect() {
    return Effect.WRITES;
  }
}
