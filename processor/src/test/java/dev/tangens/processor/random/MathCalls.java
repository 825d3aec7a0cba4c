package dev.tangens.processor.random;

import static dev.tangens.processor.random.Arithmetic.combine;
import static dev.tangens.processor.random.Elementary.ABS;
import static dev.tangens.processor.random.Elementary.ATAN;
import static dev.tangens.processor.random.Elementary.ATAN2;
import static dev.tangens.processor.random.Elementary.CBRT;
import static dev.tangens.processor.random.Elementary.COS;
import static dev.tangens.processor.random.Elementary.EXP;
import static dev.tangens.processor.random.Elementary.FLOOR;
import static dev.tangens.processor.random.Elementary.HYPOT;
import static dev.tangens.processor.random.Elementary.LOG;
import static dev.tangens.processor.random.Elementary.MAX;
import static dev.tangens.processor.random.Elementary.MIN;
import static dev.tangens.processor.random.Elementary.POW;
import static dev.tangens.processor.random.Elementary.SIN;
import static dev.tangens.processor.random.Elementary.SINH;
import static dev.tangens.processor.random.Elementary.SQRT;
import static dev.tangens.processor.random.Elementary.TANH;

import java.util.List;
import java.util.Locale;

/** Calls of {@link Math}. Arguments are kept within their domains. */
final class MathCalls {
  private static final List<Elementary> ANYWHERE =
      List.of(ABS, SIN, COS, ATAN, EXP, SINH, TANH, FLOOR);
  private static final List<Elementary> POSITIVE = List.of(SQRT, CBRT, LOG);
  private static final List<Elementary> BINARY = List.of(POW, MAX, MIN, HYPOT, ATAN2);

  private MathCalls() {}

  static Expression make(Scope scope, int depth) {
    Expression first = Expressions.make(Type.DOUBLE, scope, depth);
    if (scope.oneIn(3)) {
      Elementary function = scope.pick(BINARY);
      return call(
          function,
          function == POW ? positive(first) : first,
          Expressions.assignable(Type.DOUBLE, scope, depth));
    }
    return scope.oneIn(4)
        ? call(scope.pick(POSITIVE), positive(first))
        : call(scope.pick(ANYWHERE), first);
  }

  /**
   * Writes a smooth function with abs, min or max, whose curvature a tie must not lose. Its
   * operands are leaves, which can be repeated and often tie.
   */
  static Expression smoothWithKinks(Scope scope) {
    Expression a = Expressions.leaf(Type.DOUBLE, scope);
    Expression b =
        scope.oneIn(4)
            ? Expression.literal(0.0)
            : ArrayCode.at(Expressions.leaf(Type.VECTOR, scope), 0).read();
    Expression gap = call(ABS, combine(a, "-", b));
    return switch (scope.below(4)) {
      case 0 -> combine(gap, "*", gap);
      case 1 -> call(COS, gap);
      case 2 -> combine(call(MAX, a, b), "*", call(MIN, a, b));
      default -> {
        // This is log(exp(a) + exp(b)), which is softplus where b is 0.
        Expression ratio = call(EXP, combine(Expression.literal(-1), "*", gap));
        yield combine(call(MAX, a, b), "+", call(LOG, combine(Expression.literal(1), "+", ratio)));
      }
    };
  }

  private static Expression positive(Expression any) {
    return combine(call(ABS, any), "+", Expression.literal(0.5));
  }

  private static Expression call(Elementary function, Expression argument) {
    return Expression.primary(
        Type.DOUBLE,
        name(function) + "(" + argument + ")",
        frame -> function.of(argument.real(frame)));
  }

  private static Expression call(Elementary function, Expression first, Expression second) {
    return Expression.primary(
        Type.DOUBLE,
        name(function) + "(" + first + ", " + second + ")",
        frame -> function.of(first.real(frame), second.real(frame)));
  }

  private static String name(Elementary function) {
    return "Math." + function.name().toLowerCase(Locale.ROOT);
  }
}
