package dev.tangens.processor.random;

import java.util.Set;

/**
 * The static types of generated code. The oracle holds a {@link Real} for each floating-point
 * number, and an {@code Object[]} for each array or record, and the JDK's own containers.
 */
enum Type {
  DOUBLE("double"),
  FLOAT("float"),
  INT("int"),
  BOOLEAN("boolean"),
  VECTOR("double[]"),
  MATRIX("double[][]"),
  PAIR("Pair"),
  NODE("Node"),
  LIST("List<Double>"),
  BOXES("Double[]"),
  MAP("Map<Integer, Double>"),
  DEQUE("Deque<Double>"),
  FUNCTION("DoubleUnaryOperator");

  private final String code;

  Type(String code) {
    this.code = code;
  }

  boolean isNumber() {
    return this == DOUBLE || this == FLOAT || this == INT;
  }

  /** Returns whether a program with these features has the type. */
  boolean isAmong(Set<Feature> features) {
    return switch (this) {
      case PAIR, NODE -> features.contains(Feature.OBJECTS);
      case LIST, BOXES, MAP, DEQUE -> features.contains(Feature.CONTAINERS);
      case FUNCTION -> features.contains(Feature.CALLBACKS);
      default -> true;
    };
  }

  /** Returns whether the static type of an expression may be a subtype. */
  boolean isInterface() {
    return this == LIST || this == MAP || this == DEQUE;
  }

  /** Returns the type of an array's elements. */
  Type element() {
    return this == MATRIX ? VECTOR : DOUBLE;
  }

  /** Returns the type in which Java does arithmetic on the two. */
  Type promote(Type other) {
    return compareTo(other) < 0 ? this : other;
  }

  /** Converts the oracle's value as a cast to this type would. */
  Object convert(Object value) {
    if (!isNumber()) {
      return value;
    }
    Real real = value instanceof Integer number ? Real.constant(number) : (Real) value;
    if (this == INT) {
      return (int) real.value();
    }
    return this == FLOAT ? real.toFloat() : real;
  }

  @Override
  public String toString() {
    return code;
  }
}
