package dev.tangens.processor.ir;

/** Settles, while a twin runs, what the analysis could not. Each throws or warns, or is a test. */
public enum CheckOp implements Op {
  /** (receiver, class, method): whether a call runs the code of that class. */
  RUNS_AS(Effect.PURE),
  /** (classes, function): whether a lambda comes from one of those top-level classes. */
  IS_MADE_IN(Effect.PURE),
  /** (receiver, class, name, method): that a library's method is not overridden. */
  NOT_OVERRIDDEN(Effect.WRITES),
  /** (receiver, method): throws, since the receiver has no twin. */
  UNSEEN(Effect.WRITES),
  /** (classes, receiver, method): the same, unless it comes from one of those. */
  UNSEEN_UNLESS(Effect.WRITES),
  /** (classes, receiver, method): the same, if it does. */
  MADE_EARLIER(Effect.WRITES),
  /** (container, method): that it gives back the very boxes that it is given. */
  KEEPS_IDENTITY(Effect.WRITES),
  /** (array): a hash of its contents. */
  FINGERPRINT(Effect.READS),
  /** (array, fingerprint, method): that the method has left it alone. */
  UNCHANGED(Effect.WRITES),
  /** (reach, root, method, writes): that the method can reach no derivative. */
  CHECK(Effect.WRITES),
  /** (reach, container, method): that its elements come from none. */
  CHECK_VIEW(Effect.WRITES),
  /** (array, unread, jacobians...): notes an output before a rule's method writes it. */
  WATCH_OUTPUT(Effect.WRITES),
  /** (map, key). */
  CONTAINS_KEY(Effect.WRITES),
  /** (result, residual, jacobian): whether a solver is clearly off its root. */
  MISSES_ROOT(Effect.READS),
  /** (place, a, b): which of two numbers a second derivative takes for the greater: 1, -1 or 0. */
  SIDE(Effect.WRITES),
  /** (warning): gives it, once. */
  WARN(Effect.WRITES);

  private final Effect effect;

  CheckOp(Effect effect) {
    this.effect = effect;
  }

  @Override
  public Effect effect() {
    return effect;
  }
}
