package dev.tangens.processor.ir;

import java.util.Locale;

/** An erased type. */
public sealed interface Type permits Type.Primitive, Type.Array, Type.Special, ClassType {
  /** A primitive type, or {@code void}. Numeric ones are in the order in which they widen. */
  enum Primitive implements Type {
    BYTE,
    SHORT,
    CHAR,
    INT,
    LONG,
    FLOAT,
    DOUBLE,
    BOOLEAN,
    VOID;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** An array type. */
  record Array(Type component) implements Type {
    @Override
    public String toString() {
      return component + "[]";
    }
  }

  /** Types that Java has no name for. */
  enum Special implements Type {
    /** The type of {@code null}. */
    NULL,
    /** The derivative of one number, in whatever form the mode gives it. */
    DERIVATIVE,
    /** The shadow of an object: the derivatives of its fields. */
    FIELDS,
    /** The shadow of something that may be an array or an object. */
    SHADOW,
    /** A vector, or a public type that differs from mode to mode. It is left to {@code var}. */
    INFERRED
  }

  default boolean isFloating() {
    return this == Primitive.DOUBLE || this == Primitive.FLOAT;
  }

  default boolean isReference() {
    return !(this instanceof Primitive) && this != Special.DERIVATIVE;
  }

  /** Returns whether this is the class with that binary name. */
  default boolean is(String binaryName) {
    return this instanceof ClassType type && type.binaryName().equals(binaryName);
  }

  /** Returns whether this is {@code Double} or {@code Float}. */
  default boolean isBox() {
    return is("java.lang.Double") || is("java.lang.Float");
  }

  /** Returns the element type under all array ranks, or this type if it is no array. */
  default Type leaf() {
    return this instanceof Array array ? array.component().leaf() : this;
  }

  /** Returns whether this is a class type of which arrays are instances. */
  default boolean mayBeArray() {
    return is("java.lang.Object") || is("java.io.Serializable") || is("java.lang.Cloneable");
  }

  /** Returns whether a value of this type is one of the other, without conversion. */
  default boolean isSubtypeOf(Type other) {
    if (equals(other) || (this == Special.NULL && other.isReference())) {
      return true;
    }
    if (other == Special.SHADOW) {
      return isReference();
    }
    if (this instanceof Array array) {
      return other.mayBeArray()
          || (other instanceof Array wider && array.component().isSubtypeOf(wider.component()));
    }
    return this instanceof ClassType type
        && other instanceof ClassType
        && (other.is("java.lang.Object")
            || type.supertypes().stream().anyMatch(parent -> parent.isSubtypeOf(other)));
  }

  /** Returns the type of the derivative of a number, or of the shadow of a reference. */
  default Type shadow() {
    if (this instanceof Array array) {
      Type component = array.component();
      return new Array(component instanceof ClassType ? Special.SHADOW : component.shadow());
    }
    if (this instanceof Primitive) {
      return Special.DERIVATIVE;
    }
    return this == Special.NULL ? this : mayBeArray() ? Special.SHADOW : Special.FIELDS;
  }

  /** Returns the JVM's name for the type. */
  default String descriptor() {
    if (this instanceof Array array) {
      return "[" + array.component().descriptor();
    }
    if (this instanceof ClassType type) {
      return "L" + type.binaryName().replace('.', '/') + ";";
    }
    return this == Primitive.LONG
        ? "J"
        : this == Primitive.BOOLEAN ? "Z" : ((Primitive) this).name().substring(0, 1);
  }
}
