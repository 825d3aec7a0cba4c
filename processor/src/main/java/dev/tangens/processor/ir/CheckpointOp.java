package dev.tangens.processor.ir;

/**
 * Bounds the tape of a long loop. A <em>course</em> is one run of it, from its first checkpoint.
 */
public enum CheckpointOp implements Op {
  /** (course): how many bytes may be {@link TapeOp#USED} before the next checkpoint. */
  DUE,
  /**
   * (course, step, numbers, constants, values, statics, shadows): takes a checkpoint, with so many
   * numbers that were just saved, and gives the loop's course.
   */
  CHECKPOINT,
  /** (course): whether the backward sweep has come to steps that are no longer on the tape. */
  IS_SPENT,
  /** Puts the checkpoint before those steps on the tape, and gives their count. */
  RERUN,
  /** The course of their second run. */
  COURSE_AGAIN,
  /** What to throw if they take another way than the first time. */
  STRAYED,
  /** Goes on with the backward sweep. */
  RESUME;

  @Override
  public Effect effect() {
    return Effect.WRITES;
  }
}
