package dev.tangens.processor.ir;

/** Keeps steps that run again from a checkpoint from repeating their side effects. */
public enum JournalOp implements Op {
  IS_RERUN,
  /** (value): notes it in the first run, and gives it. An object comes with its site's number. */
  REMEMBER,
  /** The next such value, in a second run. For an object, (site). */
  RECALL;

  @Override
  public Effect effect() {
    return Effect.WRITES;
  }
}
