package dev.tangens.processor.random;

import dev.tangens.processor.random.Expression.Level;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Declarations, and the expressions that change a variable, a field or an element. */
final class Assignments {
  private static final List<Type> DECLARED =
      List.of(
          Type.DOUBLE,
          Type.DOUBLE,
          Type.DOUBLE,
          Type.FLOAT,
          Type.INT,
          Type.BOOLEAN,
          Type.VECTOR,
          Type.VECTOR,
          Type.VECTOR,
          Type.MATRIX,
          Type.PAIR,
          Type.NODE,
          Type.NODE,
          Type.NODE,
          Type.LIST,
          Type.LIST,
          Type.BOXES,
          Type.MAP,
          Type.DEQUE,
          Type.FUNCTION);

  private Assignments() {}

  static Statement declaration(Scope scope, int depth) {
    Type type = scope.pickType(DECLARED);
    Expression value = Expressions.assignable(type, scope, depth);
    String name = scope.fresh(type.name().substring(0, 1).toLowerCase(Locale.ROOT));
    scope.declare(new Scope.Variable(type, name, true));
    String start =
        switch (scope.below(5)) {
          case 0 -> type + " " + name + ";\n";
          case 1 -> value.type() == type && !type.isInterface() ? "var " : type + " ";
          default -> type + " ";
        };
    return Statement.simple(
        start + name + " = " + value, frame -> frame.set(name, value.valueAs(type, frame)));
  }

  static Statement statement(Scope scope, int depth) {
    Type type = scope.oneIn(2) ? Type.DOUBLE : scope.pickType(DECLARED);
    return place(type, scope, depth)
        .map(place -> Statement.of(change(place, scope, depth)))
        .orElseGet(() -> declaration(scope, depth));
  }

  static Expression make(Type type, Scope scope, int depth) {
    return place(type, scope, depth)
        .map(place -> change(place, scope, depth))
        .orElseGet(() -> Expressions.leaf(type, scope));
  }

  /** Exchanges two arrays, or two rows, through a temporary. */
  static Statement swap(Scope scope, int depth) {
    Optional<Place> first = place(Type.VECTOR, scope, 0);
    Optional<Place> second = place(Type.VECTOR, scope, 0);
    if (first.isEmpty() || second.isEmpty()) {
      return declaration(scope, depth);
    }
    String name = scope.fresh("swap");
    Expression held = first.get().read();
    return Statement.sequence(
        List.of(
            Statement.simple(
                "double[] " + name + " = " + held, frame -> frame.set(name, held.value(frame))),
            Statement.of(first.get().assign(second.get().read())),
            Statement.of(second.get().assign(Place.variable(Type.VECTOR, name).read()))));
  }

  private static Optional<Place> place(Type type, Scope scope, int depth) {
    if (scope.has(Feature.OBJECTS) && ObjectCode.isFieldType(type) && scope.oneIn(3)) {
      return Optional.of(ObjectCode.field(type, scope, Math.min(depth, 1)));
    }
    if (type == Type.DOUBLE || type == Type.VECTOR) {
      Type array = type == Type.DOUBLE ? Type.VECTOR : Type.MATRIX;
      if (!scope.variables(array).isEmpty() && scope.oneIn(2)) {
        return Optional.of(ArrayCode.element(array, scope, Math.min(depth, 1)));
      }
    }
    List<Scope.Variable> variables =
        scope.variables(type).stream().filter(Scope.Variable::assignable).toList();
    return variables.isEmpty() ? Optional.empty() : Optional.of(scope.pick(variables).place());
  }

  private static Expression change(Place place, Scope scope, int depth) {
    Type type = place.type();
    if (!type.isNumber() || scope.oneIn(3)) {
      return place.assign(Expressions.assignable(type, scope, depth));
    }
    if (scope.oneIn(5)) {
      String sign = scope.pick(List.of("+", "-"));
      boolean postfix = scope.oneIn(2);
      return place.update(
          Level.UNARY,
          postfix ? place.code() + sign + sign : sign + sign + place.code(),
          (old, frame) -> Arithmetic.apply(type, old, sign, 1),
          postfix);
    }
    // A compound assignment narrows its result, so the right side may be wider than the left.
    Expression right = Expressions.assignable(scope.oneIn(2) ? Type.DOUBLE : type, scope, depth);
    String operator = Arithmetic.operator(scope);
    return place.update(
        Level.ASSIGNMENT,
        place.code() + " " + operator + "= " + right,
        (old, frame) ->
            Arithmetic.apply(type.promote(right.type()), old, operator, right.value(frame)),
        false);
  }
}
