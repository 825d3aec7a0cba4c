package dev.tangens.processor.ir;

/** Does what the JVM would have done for the original, or what a class file needs. */
public enum HostOp implements Op {
  /** (receiver). */
  REQUIRE_NON_NULL(Effect.READS),
  /** (exception): throws it, although it may be checked and undeclared. */
  RETHROW(Effect.WRITES),
  /** (class, superclass): an object of which only that superclass's constructor has run. */
  ALLOCATE(Effect.WRITES),
  /** (initializer): runs a class's static initialiser. */
  INITIALIZE(Effect.WRITES),
  /** (message): an exception for code that could not be differentiated. */
  UNSUPPORTED(Effect.WRITES),
  /** An error for a place that control never reaches. */
  UNREACHABLE(Effect.WRITES),
  /** (constant): the name of an enum's constant. */
  NAME(Effect.READS),
  /** (result): the value in what a published twin returns. */
  VALUE(Effect.READS),
  /** (result): the derivative in it. */
  DERIVATIVE(Effect.READS),
  /** (count): an array for the variables that the parts of a split twin share. */
  VARIABLES(Effect.WRITES);

  private final Effect effect;

  HostOp(Effect effect) {
    this.effect = effect;
  }

  @Override
  public Effect effect() {
    return effect;
  }
}
