package dev.tangens.processor.ir;

import java.util.List;

/**
 * An object of the runtime's that a generated class makes once and keeps in a constant.
 *
 * @param name what to call the constant
 * @param arguments strings and booleans
 */
public record Singleton(Kind kind, String name, List<Object> arguments) implements Op {
  /** The object's class. */
  public enum Kind {
    INITIALIZER,
    REACH,
    WARNING
  }

  /** Returns an expression for the object. */
  public Expr read() {
    return of(Type.Special.INFERRED);
  }

  /** Returns the object that initialises a class. */
  public static Singleton initializerOf(ClassType type) {
    return new Singleton(
        Kind.INITIALIZER, type.simpleName() + "Initializer", List.of(type.binaryName()));
  }

  @Override
  public Effect effect() {
    return Effect.PURE;
  }

  @Override
  public String toString() {
    return name;
  }
}
