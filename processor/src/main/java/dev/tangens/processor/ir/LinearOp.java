package dev.tangens.processor.ir;

/** Has the runtime compute on many derivatives at once. A <em>leaf</em> is a flat array of them. */
public enum LinearOp implements Op {
  /** (shadow, from, to): zeroes a range. */
  CLEAR,
  /** (source, from, target, to, length). */
  COPY,
  /** The same, and then the target's array, which shows what its elements are. */
  COPY_ANY,
  /** (shadow, from, copy): the shadow of an array's copy. With one operand, of an object's. */
  COPY_OF,
  /** (array, shadow, from, to): moves derivatives to where sorting will move their numbers. */
  SORT,
  /** (array): a leaf of zeros for all of its elements. */
  NEW_LEAF,
  /** (array, shadow): its derivatives as a leaf. */
  FLATTEN,
  /** (leaf, array, shadow): puts them back. */
  UNFLATTEN,
  /** (sum, jacobian, leaf, rule): adds a supplied Jacobian times a leaf. */
  ADD_PRODUCT,
  /**
   * (watch, before, sum, adds, method): keeps the derivatives of elements that were not written.
   */
  FINISH_OUTPUT,
  /** (solver, jacobian, leaf): the derivative of a root, from that of its residual. */
  OF_ROOT,
  /** Each of the matrix functions takes its arguments, each followed by its shadow. */
  MULTIPLY,
  SOLVE,
  INVERSE,
  DET,
  LOG_DET,
  CHOLESKY,
  /** (leaf): the largest absolute derivative. */
  NORM,
  /** (leaf) or (array, shadow): a derivative as a published twin takes it. */
  PUBLISH,
  /** (array, derivative): one that such a twin gave, row after row. */
  FLAT,
  /** (derivative): that as a leaf. */
  AS_LEAF,
  /** (array, derivative, shadow): updates the shadow of an array that such a twin wrote. */
  RECEIVE;

  @Override
  public Effect effect() {
    return Effect.WRITES;
  }

  @Override
  public Transpose transpose() {
    return switch (this) {
      case CLEAR -> Transpose.ITSELF;
      case NORM -> Transpose.NONE;
      case PUBLISH, FLAT, AS_LEAF, RECEIVE -> Transpose.PASSIVE;
      default -> Transpose.LOGGED;
    };
  }
}
