package dev.tangens.processor.random;

import java.util.function.Function;

/** A Java expression, with what it means to the oracle. */
record Expression(Type type, Level level, String code, Function<Frame, Object> meaning) {
  /** Java's levels of precedence, loosest first. Code has only the brackets that it needs. */
  enum Level {
    ASSIGNMENT,
    CONDITIONAL,
    OR,
    AND,
    BIT_OR,
    BIT_XOR,
    BIT_AND,
    EQUALITY,
    RELATION,
    SHIFT,
    SUM,
    PRODUCT,
    UNARY,
    PRIMARY
  }

  static Expression primary(Type type, String code, Function<Frame, Object> meaning) {
    return new Expression(type, Level.PRIMARY, code, meaning);
  }

  static Expression literal(int value) {
    return primary(Type.INT, Integer.toString(value), frame -> value);
  }

  static Expression literal(double value) {
    return primary(Type.DOUBLE, Double.toString(value), frame -> Real.constant(value));
  }

  /** Returns the code, in brackets unless it binds more tightly than the given level. */
  String above(Level outer) {
    return level.compareTo(outer) > 0 ? code : "(" + code + ")";
  }

  /** Puts an operator that associates to the left between this and another expression. */
  Expression infix(
      Type result, Level at, String symbol, Expression right, Function<Frame, Object> value) {
    return new Expression(
        result, at, (level == at ? code : above(at)) + " " + symbol + " " + right.above(at), value);
  }

  /** Puts an operator or a cast before this expression. */
  Expression prefix(Type result, String symbol, Function<Frame, Object> value) {
    return new Expression(result, Level.UNARY, symbol + above(Level.UNARY), value);
  }

  Object value(Frame frame) {
    return meaning.apply(frame);
  }

  Object valueAs(Type target, Frame frame) {
    return target.convert(value(frame));
  }

  Real real(Frame frame) {
    return (Real) valueAs(Type.DOUBLE, frame);
  }

  int integer(Frame frame) {
    return (Integer) value(frame);
  }

  boolean holds(Frame frame) {
    return (Boolean) value(frame);
  }

  Object[] array(Frame frame) {
    return (Object[]) value(frame);
  }

  @Override
  public String toString() {
    return code;
  }
}
