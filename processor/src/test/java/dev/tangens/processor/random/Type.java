package dev.tangens.processor.random;

/**
 * The static types of generated code. The oracle holds a {@link Real} for each floating-point
 * number, and an {@code Object[]} for each array or record.
 */
enum Type {
  DOUBLE("double"),
  FLOAT("float"),
  INT("int"),
  BOOLEAN("boolean"),
  VECTOR("double[]"),
  MATRIX("double[][]"),
  PAIR("Pair"),
  NODE("Node");

  private final String code;

  Type(String code) {
    this.code = code;
  }

  boolean isNumber() {
    return this == DOUBLE || this == FLOAT || this == INT;
  }

  boolean isObject() {
    return this == PAIR || this == NODE;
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
