package dev.tangens.processor.random;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** Calls of {@link Math}, with textbook derivatives. Arguments are kept within their domains. */
final class MathCalls {
  private record Unary(String name, DoubleUnaryOperator value, DoubleUnaryOperator slope) {}

  private record Binary(
      String name,
      DoubleBinaryOperator value,
      DoubleBinaryOperator first,
      DoubleBinaryOperator second) {}

  private static final Unary ABS = new Unary("abs", Math::abs, Math::signum);

  private static final List<Unary> ANYWHERE =
      List.of(
          ABS,
          new Unary("sin", Math::sin, Math::cos),
          new Unary("cos", Math::cos, x -> -Math.sin(x)),
          new Unary("atan", Math::atan, x -> 1 / (1 + x * x)),
          new Unary("exp", Math::exp, Math::exp),
          new Unary("sinh", Math::sinh, Math::cosh),
          new Unary("tanh", Math::tanh, x -> Math.pow(Math.cosh(x), -2)),
          new Unary("floor", Math::floor, x -> 0));

  private static final List<Unary> POSITIVE =
      List.of(
          new Unary("sqrt", Math::sqrt, x -> 0.5 / Math.sqrt(x)),
          new Unary("cbrt", Math::cbrt, x -> Math.cbrt(x) / (3 * x)),
          new Unary("log", Math::log, x -> 1 / x));

  private static final Binary POW =
      new Binary(
          "pow",
          Math::pow,
          (x, y) -> y * Math.pow(x, y - 1),
          (x, y) -> Math.log(x) * Math.pow(x, y));

  private static final List<Binary> BINARY =
      List.of(
          POW,
          new Binary("max", Math::max, MathCalls::share, (x, y) -> share(y, x)),
          new Binary("min", Math::min, (x, y) -> share(y, x), MathCalls::share),
          new Binary(
              "hypot", Math::hypot, (x, y) -> x / Math.hypot(x, y), (x, y) -> y / Math.hypot(x, y)),
          new Binary(
              "atan2", Math::atan2, (y, x) -> x / (x * x + y * y), (y, x) -> -y / (x * x + y * y)));

  private MathCalls() {}

  static Expression make(Scope scope, int depth) {
    Expression first = Expressions.make(Type.DOUBLE, scope, depth);
    if (scope.oneIn(3)) {
      Binary function = scope.pick(BINARY);
      return call(
          function,
          function.equals(POW) ? positive(first) : first,
          Expressions.assignable(Type.DOUBLE, scope, depth));
    }
    return scope.oneIn(4)
        ? call(scope.pick(POSITIVE), positive(first))
        : call(scope.pick(ANYWHERE), first);
  }

  /** The part of the derivative of a maximum that comes from x. */
  private static double share(double x, double y) {
    return (1 + Math.signum(x - y)) / 2;
  }

  private static Expression positive(Expression any) {
    return Arithmetic.combine(call(ABS, any), "+", Expression.literal(0.5));
  }

  private static Expression call(Unary function, Expression argument) {
    return Expression.primary(
        Type.DOUBLE,
        "Math." + function.name + "(" + argument + ")",
        frame -> {
          Real x = argument.real(frame);
          return Real.chain(
              function.value.applyAsDouble(x.value()),
              List.of(x),
              function.slope.applyAsDouble(x.value()));
        });
  }

  private static Expression call(Binary function, Expression first, Expression second) {
    return Expression.primary(
        Type.DOUBLE,
        "Math." + function.name + "(" + first + ", " + second + ")",
        frame -> {
          List<Real> operands = List.of(first.real(frame), second.real(frame));
          double x = operands.get(0).value();
          double y = operands.get(1).value();
          return Real.chain(
              function.value.applyAsDouble(x, y),
              operands,
              function.first.applyAsDouble(x, y),
              function.second.applyAsDouble(x, y));
        });
  }
}
