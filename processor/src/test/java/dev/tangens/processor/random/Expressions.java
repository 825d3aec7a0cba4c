package dev.tangens.processor.random;

import static dev.tangens.processor.random.Production.weighted;

import java.util.ArrayList;
import java.util.List;

/** The grammar of expressions. */
final class Expressions {
  private Expressions() {}

  /** Returns an expression of exactly this static type. */
  static Expression make(Type type, Scope scope, int depth) {
    return depth <= 0
        ? leaf(type, scope)
        : Production.choose(productions(type, scope), scope, depth - 1);
  }

  /** Returns an expression that Java widens to this type without a cast. */
  static Expression assignable(Type type, Scope scope, int depth) {
    boolean widens = (type == Type.DOUBLE || type == Type.FLOAT) && scope.oneIn(8);
    return make(widens ? scope.pick(List.of(Type.FLOAT, Type.INT)) : type, scope, depth);
  }

  private static List<Production<Expression>> productions(Type type, Scope where) {
    boolean objects = where.has(Feature.OBJECTS);
    List<Production<Expression>> all = new ArrayList<>();
    all.add(weighted(6, (scope, depth) -> leaf(type, scope)));
    all.add(weighted(2, (scope, depth) -> Branches.conditional(type, scope, depth)));
    all.add(weighted(1, (scope, depth) -> Branches.switchExpression(type, scope, depth)));
    all.add(weighted(2, (scope, depth) -> Assignments.make(type, scope, depth)));
    all.add(
        weighted(type == Type.DOUBLE ? 7 : 4, (scope, depth) -> Routine.call(type, scope, depth)));
    if (type.isNumber()) {
      all.add(weighted(14, (scope, depth) -> Arithmetic.binary(type, scope, depth)));
      all.add(weighted(2, (scope, depth) -> Arithmetic.sign(type, scope, depth)));
      all.add(
          weighted(
              type == Type.DOUBLE ? 1 : 6, (scope, depth) -> Arithmetic.cast(type, scope, depth)));
    }
    if (objects && ObjectCode.isFieldType(type)) {
      all.add(weighted(6, (scope, depth) -> ObjectCode.field(type, scope, depth).read()));
    }
    if (objects && type == Type.DOUBLE) {
      all.add(
          weighted(
              3,
              (scope, depth) ->
                  ObjectCode.component(make(Type.PAIR, scope, depth), scope.oneIn(2))));
    }
    addFeatures(type, where, all);
    all.addAll(
        switch (type) {
          case DOUBLE ->
              List.of(
                  weighted(8, MathCalls::make),
                  weighted(1, (scope, depth) -> MathCalls.smoothWithKinks(scope)),
                  weighted(
                      5, (scope, depth) -> ArrayCode.element(Type.VECTOR, scope, depth).read()),
                  weighted(1, ArrayCode::tableEntry));
          case PAIR -> List.of(weighted(10, ObjectCode::pair));
          case NODE -> List.of(weighted(8, ObjectCode::node));
          case LIST, BOXES, MAP, DEQUE ->
              List.of(
                  weighted(8, (scope, depth) -> Containers.creation(type, scope, depth)),
                  weighted(3, (scope, depth) -> Containers.copy(type, scope, depth)));
          case FUNCTION -> List.of(weighted(6, Callbacks::function));
          case FLOAT -> List.of();
          case INT ->
              List.of(
                  weighted(5, Logic::bits),
                  weighted(2, Logic::narrowed),
                  weighted(4, Logic::traced),
                  weighted(2, ArrayCode::length));
          case BOOLEAN ->
              List.of(
                  weighted(24, Logic::comparison),
                  weighted(8, Logic::connective),
                  weighted(2, Logic::not));
          case VECTOR ->
              List.of(
                  weighted(5, (scope, depth) -> ArrayCode.literal(type, scope, depth)),
                  weighted(2, ArrayCode::zeros),
                  weighted(6, (scope, depth) -> ArrayCode.copy(type, scope, depth)),
                  weighted(
                      3, (scope, depth) -> ArrayCode.element(Type.MATRIX, scope, depth).read()));
          case MATRIX ->
              List.of(
                  weighted(10, (scope, depth) -> ArrayCode.literal(type, scope, depth)),
                  weighted(3, ArrayCode::grid),
                  weighted(3, (scope, depth) -> ArrayCode.copy(type, scope, depth)));
        });
    return all;
  }

  private static void addFeatures(Type type, Scope where, List<Production<Expression>> all) {
    if (where.has(Feature.CONTAINERS) && type == Type.DOUBLE) {
      all.add(weighted(8, Containers::number));
    }
    if (where.has(Feature.VIEWS) && (type == Type.LIST || type == Type.VECTOR)) {
      all.add(type == Type.LIST ? weighted(14, Views::list) : weighted(2, Views::vector));
    }
    if (where.has(Feature.CALLBACKS) && type == Type.DOUBLE) {
      all.add(
          weighted(
              9,
              (scope, depth) ->
                  Callbacks.call(make(Type.FUNCTION, scope, depth), make(type, scope, depth))));
    }
    if (where.has(Feature.RULES) && (type == Type.DOUBLE || type == Type.VECTOR)) {
      all.add(type == Type.DOUBLE ? weighted(12, RuleCode::number) : weighted(6, RuleCode::vector));
    }
  }

  static Expression leaf(Type type, Scope scope) {
    List<Scope.Variable> variables = scope.variables(type);
    if (!variables.isEmpty() && (!type.isNumber() || !scope.oneIn(6))) {
      return scope.pick(variables).place().read();
    }
    double constant = (1 + scope.below(30)) / 10.0;
    return switch (type) {
      case DOUBLE -> Expression.literal(constant);
      case FLOAT ->
          Expression.primary(type, constant + "f", frame -> Real.constant(constant).toFloat());
      case INT -> Expression.literal(1 + scope.below(4));
      case BOOLEAN -> Logic.comparison(scope, 0);
      case PAIR -> ObjectCode.pair(scope, 0);
      case NODE -> ObjectCode.node(scope, 0);
      case VECTOR, MATRIX -> ArrayCode.literal(type, scope, 0);
      case LIST, BOXES, MAP, DEQUE -> Containers.creation(type, scope, 0);
      case FUNCTION -> Callbacks.function(scope, 0);
    };
  }
}
