package dev.tangens.processor.ir;

/** Works on as many directions of dense rows as a SIMD vector holds. */
public enum VectorOp implements Op {
  LANES(Effect.PURE),
  /** (row, index). */
  LOAD(Effect.READS_SHADOW),
  /** (vector, row, index). */
  STORE(Effect.WRITES),
  ZERO(Effect.PURE),
  ADD(Effect.PURE),
  SUB(Effect.PURE),
  /** (vector, coefficient). */
  MUL(Effect.PURE),
  NEG(Effect.PURE);

  private final Effect effect;

  VectorOp(Effect effect) {
    this.effect = effect;
  }

  @Override
  public Effect effect() {
    return effect;
  }
}
