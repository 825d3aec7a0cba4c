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
  SEED,
  /** The bytes on the tape. */
  USED,
  /** (array, from, to). */
  SAVE_RANGE,
  RESTORE_RANGE,
  /** (count): the array of saved numbers, with room for so many more. */
  RESERVE,
  /** How many numbers are saved. */
  TOP,
  /** (top): sets that, after a loop has used the array itself. */
  MOVE_TOP,
  /** (adjoint): false only if nothing would come of passing it on. */
  MATTERS,
  /** (value, hint): the shadow that an element of a list has by its identity. */
  SHADOW_AT,
  /** (list): it or a copy, whichever is quick to read by index. */
  INDEXED,
  /** (holds): says whether the tape would be in order if an exception came now. */
  GUARD,
  /** Notes that an exception was caught. */
  CAUGHT,
  /** Checks before the backward sweep that each such exception left the tape in order. */
  TURN,
  /** Whether that check would fail. */
  IS_DISORDERED,
  /** (journalled): notes that the call may change things outside itself, so cannot start again. */
  NOTE_EFFECTS,
  /** (test): checks an assumption. If it fails, the call starts again without any. */
  EXPECT,
  IS_CAUTIOUS;

  @Override
  public Effect effect() {
    return this == SHADOW_AT || this == MATTERS ? Effect.READS_SHADOW : Effect.WRITES;
  }
}
