package dev.tangens.processor.ir;

import java.util.List;

/**
 * An object of the runtime's that a generated class makes once and keeps in a constant. Its
 * constructor takes the class's lookup, and then the arguments.
 *
 * @param name what to call the constant
 * @param type the object's class, by its canonical name
 * @param arguments strings and booleans
 */
public record Singleton(String name, String type, List<Object> arguments) {
  /** Returns an expression for the object. */
  public Expr read() {
    return Exprs.literal(Type.Special.SHADOW, this);
  }

  /** Returns the object that initialises a class. */
  public static Singleton initializerOf(ClassType type) {
    return new Singleton(
        type.simpleName() + "Initializer",
        "dev.tangens.runtime.twin.Initializer",
        List.of(type.binaryName()));
  }
}
