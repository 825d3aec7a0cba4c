package dev.tangens.processor.ir;

import java.util.Locale;

/** A local variable or parameter. Identity is equality: names are settled only when printing. */
public final class Variable {
  /** Where a variable comes from, which decides who keeps a contested name. */
  public enum Origin {
    /** The user declared it. */
    USER,
    /** The compiler made it, and it is worth a name of its own. */
    NAMED,
    /** The compiler made it, and may fold it into its one use. */
    TEMPORARY
  }

  private final String name;
  private final Type type;
  private final Origin origin;

  public Variable(String name, Type type, Origin origin) {
    this.name = name;
    this.type = type;
    this.origin = origin;
  }

  public static Variable named(String name, Type type) {
    return new Variable(name, type, Origin.NAMED);
  }

  public static Variable temporary(String name, Type type) {
    return new Variable(name, type, Origin.TEMPORARY);
  }

  public String name() {
    return name;
  }

  public Type type() {
    return type;
  }

  public Origin origin() {
    return origin;
  }

  public Expr.Local read() {
    return new Expr.Local(this);
  }

  /** Returns a variable for this one's derivative: {@code dx} for x, {@code dOut} for out. */
  public Variable derivative() {
    boolean symbol = name.replaceAll("[0-9]+$", "").length() <= 1;
    return new Variable(
        "d" + (symbol ? name : capitalized(name)),
        type.shadow(),
        origin == Origin.USER ? Origin.NAMED : origin);
  }

  public static String capitalized(String name) {
    return name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
  }

  @Override
  public String toString() {
    return name;
  }
}
