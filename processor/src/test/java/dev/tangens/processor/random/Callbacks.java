package dev.tangens.processor.random;

import static dev.tangens.processor.random.Template.expression;

import dev.tangens.processor.random.Scope.Variable;
import java.util.ArrayList;
import java.util.List;

/** Lambdas that capture numbers, arrays, objects and other lambdas, and calls of them. */
final class Callbacks {
  static final List<Member> MEMBERS =
      List.of(
          new Member("SQUARE", "static final DoubleUnaryOperator SQUARE = t -> t * t;\n"),
          new Member(
              "scaling",
              """
              static DoubleUnaryOperator scaling(double rate) {
                return t -> rate * t;
              }
              """),
          new Member(
              "composed",
              """
              static DoubleUnaryOperator composed(DoubleUnaryOperator outer, DoubleUnaryOperator inner) {
                return t -> outer.applyAsDouble(inner.applyAsDouble(t));
              }
              """));

  private static final List<Type> CAPTURED =
      List.of(Type.DOUBLE, Type.VECTOR, Type.FUNCTION, Type.FUNCTION, Type.NODE, Type.LIST);

  /** The oracle's function. */
  private interface Closure {
    Real apply(Real argument);
  }

  private Callbacks() {}

  /** Returns a function that has no variable of its own. */
  static Expression function(Scope scope, int depth) {
    Type type = Type.FUNCTION;
    return switch (scope.below(depth > 0 ? 5 : 3)) {
      case 0 -> expression(type, "SQUARE", o -> (Closure) t -> t.times(t));
      case 1 -> expression(type, "((DoubleUnaryOperator) Math::sin)", o -> (Closure) Real::sin);
      case 2 ->
          expression(
              type,
              "scaling(#)",
              o -> (Closure) o.real(0)::times,
              Expressions.make(Type.DOUBLE, scope, depth));
      default ->
          expression(
              type,
              "composed(#, #)",
              o -> (Closure) t -> ((Closure) o.get(0)).apply(((Closure) o.get(1)).apply(t)),
              Expressions.make(type, scope, depth - 1),
              Expressions.make(type, scope, depth - 1));
    };
  }

  static Expression call(Expression function, Expression argument) {
    return expression(
        Type.DOUBLE,
        "@.applyAsDouble(#)",
        o -> ((Closure) o.get(0)).apply(o.real(1)),
        function,
        argument);
  }

  /** Declares what a lambda captures, and then the lambda, whose body may change those things. */
  static Statement declaration(Scope scope, int depth) {
    return Script.of(
        scope,
        script -> {
          List<Variable> captured = new ArrayList<>();
          for (int i = 1 + scope.below(2); i > 0; i--) {
            captured.add(capture(scope.pickType(CAPTURED), script));
          }
          script.let(lambda(scope, captured, depth));
        });
  }

  /** Returns a variable that is never assigned, making one if need be. */
  private static Variable capture(Type type, Script script) {
    Scope scope = script.scope();
    List<Variable> fixed =
        scope.variables(type).stream()
            .filter(each -> !each.assignable() && !scope.statics().contains(each))
            .toList();
    if (!fixed.isEmpty() && !scope.oneIn(4)) {
      return scope.pick(fixed);
    }
    return script.declare(
        type == Type.FUNCTION && scope.oneIn(2)
            ? lambda(scope, List.of(capture(Type.DOUBLE, script)), 1)
            : Expressions.leaf(type, scope));
  }

  private static Expression lambda(Scope outer, List<Variable> captured, int depth) {
    Scope scope = outer.lambda(captured);
    String parameter = scope.declare(new Variable(Type.DOUBLE, scope.fresh("t"), true)).name();
    // Lambdas that declare lambdas must come to an end.
    Statement steps =
        outer.isInLambda() || scope.oneIn(3)
            ? Statement.sequence(List.of())
            : Statements.make(scope, 1, 0);
    Expression result = Expressions.make(Type.DOUBLE, scope, depth - 1);
    for (Variable variable : captured) {
      result =
          Arithmetic.combine(
              result, scope.pick(List.of("+", "*")), Summary.number(variable, scope));
    }
    Statement body = Statement.sequence(List.of(steps, Statement.returning(Type.DOUBLE, result)));
    return Expression.primary(
        Type.FUNCTION,
        parameter + " -> " + (steps.code().isEmpty() ? result : body.braced()),
        frame -> {
          List<Object> values = captured.stream().map(each -> frame.get(each.name())).toList();
          return (Closure)
              argument -> {
                Frame own = new Frame(frame);
                for (int i = 0; i < values.size(); i++) {
                  own.set(captured.get(i).name(), values.get(i));
                }
                own.set(parameter, argument);
                return (Real) body.run(own).detail();
              };
        });
  }
}
