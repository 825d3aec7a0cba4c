package dev.tangens.processor.random;

import dev.tangens.processor.random.Expression.Level;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntBinaryOperator;

/** Comparisons, and the operators on booleans and bits. None has a derivative, but operands may. */
final class Logic {
  private record Relation(String symbol, Level level, BiPredicate<Double, Double> test) {}

  private record BitOperator(String symbol, Level level, IntBinaryOperator function) {}

  private static final List<Relation> RELATIONS =
      List.of(
          new Relation("<", Level.RELATION, (a, b) -> a < b),
          new Relation("<=", Level.RELATION, (a, b) -> a <= b),
          new Relation(">", Level.RELATION, (a, b) -> a > b),
          new Relation(">=", Level.RELATION, (a, b) -> a >= b),
          new Relation("==", Level.EQUALITY, (a, b) -> a - b == 0),
          new Relation("!=", Level.EQUALITY, (a, b) -> a - b != 0));

  private static final List<BitOperator> BITWISE =
      List.of(
          new BitOperator("&", Level.BIT_AND, (a, b) -> a & b),
          new BitOperator("|", Level.BIT_OR, (a, b) -> a | b),
          new BitOperator("^", Level.BIT_XOR, (a, b) -> a ^ b));

  private static final List<BitOperator> SHIFTS =
      List.of(
          new BitOperator("<<", Level.SHIFT, (a, b) -> a << b),
          new BitOperator(">>", Level.SHIFT, (a, b) -> a >> b),
          new BitOperator(">>>", Level.SHIFT, (a, b) -> a >>> b));

  private Logic() {}

  static Expression comparison(Scope scope, int depth) {
    Relation relation = scope.pick(RELATIONS);
    Type type = scope.oneIn(4) ? Type.INT : Type.DOUBLE;
    Expression left = Expressions.make(type, scope, depth);
    Expression right = Expressions.assignable(type, scope, depth);
    return left.infix(
        Type.BOOLEAN,
        relation.level,
        relation.symbol,
        right,
        frame -> relation.test.test(left.real(frame).value(), right.real(frame).value()));
  }

  static Expression connective(Scope scope, int depth) {
    Expression left = Expressions.make(Type.BOOLEAN, scope, depth);
    Expression right = Expressions.make(Type.BOOLEAN, scope, depth);
    BitOperator eager = scope.pick(BITWISE);
    return switch (scope.below(3)) {
      case 0 ->
          left.infix(
              Type.BOOLEAN,
              Level.AND,
              "&&",
              right,
              frame -> left.holds(frame) && right.holds(frame));
      case 1 ->
          left.infix(
              Type.BOOLEAN,
              Level.OR,
              "||",
              right,
              frame -> left.holds(frame) || right.holds(frame));
      default ->
          left.infix(
              Type.BOOLEAN,
              eager.level,
              eager.symbol,
              right,
              frame ->
                  eager.function.applyAsInt(left.holds(frame) ? 1 : 0, right.holds(frame) ? 1 : 0)
                      == 1);
    };
  }

  static Expression not(Scope scope, int depth) {
    Expression operand = Expressions.make(Type.BOOLEAN, scope, depth);
    return operand.prefix(Type.BOOLEAN, "!", frame -> !operand.holds(frame));
  }

  static Expression bits(Scope scope, int depth) {
    Expression left = Expressions.make(Type.INT, scope, depth);
    if (scope.oneIn(6)) {
      return left.prefix(Type.INT, "~", frame -> ~left.integer(frame));
    }
    BitOperator operator = scope.pick(scope.oneIn(2) ? BITWISE : SHIFTS);
    Expression right = Expressions.make(Type.INT, scope, depth);
    return left.infix(
        Type.INT,
        operator.level,
        operator.symbol,
        right,
        frame -> operator.function.applyAsInt(left.integer(frame), right.integer(frame)));
  }

  /** Converts a double to an int by way of another integral type. */
  static Expression narrowed(Scope scope, int depth) {
    Expression operand = Expressions.make(Type.DOUBLE, scope, depth);
    String via = scope.pick(List.of("long", "short", "byte", "char"));
    return operand.prefix(
        Type.INT,
        "(int) (" + via + ") ",
        frame -> {
          int value = (int) operand.real(frame).value();
          return switch (via) {
            case "short" -> (int) (short) value;
            case "byte" -> (int) (byte) value;
            case "char" -> (int) (char) value;
            default -> value;
          };
        });
  }

  /** Makes the order of evaluation visible from outside. */
  static Expression traced(Scope scope, int depth) {
    Expression operand = Expressions.make(Type.INT, scope, depth);
    return Expression.primary(Type.INT, "Trace.pass(" + operand + ")", operand::value);
  }

  /** Returns an int from 0 up to, but without, a bound. */
  static Expression below(Expression bound, Scope scope, int depth) {
    Expression any = Expressions.make(Type.INT, scope, depth);
    return Expression.primary(
        Type.INT,
        "Math.floorMod(" + any + ", " + bound + ")",
        frame -> Math.floorMod(any.integer(frame), bound.integer(frame)));
  }
}
