package dev.tangens.processor.random;

import dev.tangens.processor.random.Expression.Level;
import java.util.List;

/** The arithmetic operators and the casts between numbers. */
final class Arithmetic {
  private static final List<String> OPERATORS =
      List.of("+", "+", "+", "-", "-", "*", "*", "*", "*", "/", "/", "%");

  private Arithmetic() {}

  static String operator(Scope scope) {
    return scope.pick(OPERATORS);
  }

  static Expression binary(Type type, Scope scope, int depth) {
    Expression exact = Expressions.make(type, scope, depth);
    Expression widened = Expressions.assignable(type, scope, depth);
    return scope.oneIn(2)
        ? combine(exact, operator(scope), widened)
        : combine(widened, operator(scope), exact);
  }

  static Expression combine(Expression left, String operator, Expression right) {
    Type type = left.type().promote(right.type());
    Level level = "+-".contains(operator) ? Level.SUM : Level.PRODUCT;
    return left.infix(
        type,
        level,
        operator,
        right,
        frame -> apply(type, left.value(frame), operator, right.value(frame)));
  }

  /** Does an operation in the given type, after converting both operands to it. */
  static Object apply(Type type, Object left, String operator, Object right) {
    if (type == Type.INT) {
      // Below the bound on values, doubles hold integer results exactly.
      return type.convert(apply(Type.DOUBLE, left, operator, right));
    }
    Real a = (Real) type.convert(left);
    Real b = (Real) type.convert(right);
    double x = a.value();
    double y = b.value();
    List<Real> operands =
        List.of(a, type == Type.FLOAT && "/%".contains(operator) ? b.withFloatError() : b);
    return type.convert(
        switch (operator) {
          case "+" -> Real.chain(x + y, operands, 1, 1);
          case "-" -> Real.chain(x - y, operands, 1, -1);
          case "*" -> a.times(b);
          case "/" -> Elementary.DIVIDE.of(a, operands.get(1));
          case "%" -> Real.chain(x % y, operands, 1, -Math.rint((x - x % y) / y));
          default -> throw new IllegalArgumentException(operator);
        });
  }

  static Expression sign(Type type, Scope scope, int depth) {
    Expression operand = Expressions.make(type, scope, depth);
    return scope.oneIn(4)
        ? operand.prefix(type, "+", operand::value)
        : operand.prefix(type, "-", frame -> apply(type, -1, "*", operand.value(frame)));
  }

  static Expression cast(Type type, Scope scope, int depth) {
    Type from = type == Type.DOUBLE ? scope.pick(List.of(Type.FLOAT, Type.INT)) : Type.DOUBLE;
    Expression operand = Expressions.make(from, scope, depth);
    return operand.prefix(type, "(" + type + ") ", frame -> operand.valueAs(type, frame));
  }
}
