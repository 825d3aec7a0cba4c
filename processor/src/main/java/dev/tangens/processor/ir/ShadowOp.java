package dev.tangens.processor.ir;

/** Makes, finds or moves shadows. None of these computes a derivative. */
public enum ShadowOp implements Op {
  /** The place where a twin leaves the derivative of a number that it returns. */
  RETURNED(Effect.READS_SHADOW),
  /** (shadow): leaves the shadow of a result for the caller. */
  RETURN_SHADOW(Effect.WRITES),
  /** That shadow, after the call. */
  RETURNED_SHADOW(Effect.READS_SHADOW),
  /** (shadow): the derivatives of an object's floating-point fields. */
  NUMBERS(Effect.READS_SHADOW),
  /** (shadow): the shadows of its other fields, of which some may not be found yet. */
  REFERENCES(Effect.READS_SHADOW),
  /** (shadow, index, value): one of those, found now if need be. */
  FIELD(Effect.READS_SHADOW),
  /** (index): an array with the derivative of a static field. */
  STATIC_FIELD(Effect.READS_SHADOW),
  /** (value): the shadow that a value has by its identity. */
  SHADOW_OF(Effect.READS_SHADOW),
  /** (value, shadow): lets it be found that way. */
  SHARE(Effect.WRITES),
  /** (length): an array of zero derivatives. */
  ZEROS(Effect.WRITES),
  /** (array): a shadow of zeros for a new array. */
  ZEROS_LIKE(Effect.READS_SHADOW),
  /** (array): an empty shadow for a new array of references. */
  ROWS_LIKE(Effect.READS_SHADOW),
  /** (source, from, target, to, length): copies within shadows of arrays of references. */
  COPY_ROWS(Effect.WRITES),
  /** (array, shadow): notes that a list is about to become a view of the array. */
  VIEW(Effect.WRITES),
  /** (array, shadow): updates a shadow after unseen code has moved references. */
  REFRESH(Effect.WRITES),
  /** (list): does so for the arrays that a list may be a view of. */
  REFRESH_VIEWS(Effect.WRITES);

  private final Effect effect;

  ShadowOp(Effect effect) {
    this.effect = effect;
  }

  @Override
  public Effect effect() {
    return effect;
  }
}
