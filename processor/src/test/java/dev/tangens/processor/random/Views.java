package dev.tangens.processor.random;

import static dev.tangens.processor.random.Template.expression;
import static dev.tangens.processor.random.Template.statement;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Second ways to the numbers of an array or a container, and changes that are made through them.
 */
final class Views {
  static final List<Member> MEMBERS =
      List.of(
          new Member(
              "transfer",
              """
              static void transfer(Object from, int start, Object to, int count) {
                System.arraycopy(from, start, to, 0, count);
              }
              """),
          new Member(
              "asObject",
              """
              static Object asObject(Object any) {
                return any;
              }
              """));

  private Views() {}

  static Expression list(Scope scope, int depth) {
    Type type = Type.LIST;
    int from = scope.below(2);
    return switch (scope.below(6)) {
      case 0 ->
          expression(
              type,
              "Collections.unmodifiableList(#)",
              o -> Collections.unmodifiableList(o.list(0)),
              Expressions.make(type, scope, depth));
      case 1, 2 ->
          expression(
              type,
              "@.subList(" + from + ", " + (from + 2) + ")",
              o -> o.list(0).subList(from, from + 2),
              Expressions.make(type, scope, depth));
      default ->
          expression(
              type,
              "Arrays.asList(#)",
              o -> Arrays.asList(o.array(0)),
              Expressions.make(Type.BOXES, scope, depth));
    };
  }

  static Expression vector(Scope scope, int depth) {
    Expression hidden =
        expression(
            Type.VECTOR, "asObject(#)", o -> o.get(0), Expressions.make(Type.VECTOR, scope, depth));
    return hidden.prefix(Type.VECTOR, "(double[]) ", hidden::value);
  }

  /** Declares an array of boxes and a list over it. */
  static Statement declaration(Scope scope, int depth) {
    return Script.of(
        scope,
        script -> {
          Expression boxes = script.any(Type.BOXES);
          script.let(
              expression(Type.LIST, "Arrays.asList(#)", o -> Arrays.asList(o.array(0)), boxes));
          script.add(scope.oneIn(2) ? change(scope, depth) : Containers.change(scope, depth));
        });
  }

  static Statement change(Scope scope, int depth) {
    Expression list = scope.oneIn(2) ? list(scope, 0) : Expressions.leaf(Type.LIST, scope);
    return switch (scope.below(9)) {
      case 0 -> statement("Collections.reverse(#)", o -> Collections.reverse(o.list(0)), list);
      case 1 ->
          statement("Collections.swap(#, 0, 1)", o -> Collections.swap(o.list(0), 0, 1), list);
      case 2 -> statement("Collections.rotate(#, 1)", o -> Collections.rotate(o.list(0), 1), list);
      case 3 ->
          statement(
              "@.set(#, #)",
              o -> o.list(0).set(o.integer(1), o.get(2)),
              list,
              Containers.index(scope),
              Containers.element(scope, depth));
      case 4 ->
          statement(
              "@.entrySet().iterator().next().setValue(#)",
              o -> o.map(0).entrySet().iterator().next().setValue(o.get(1)),
              Expressions.leaf(Type.MAP, scope),
              Expressions.leaf(Type.DOUBLE, scope));
      case 5 ->
          statement(
              "Collections.swap(Arrays.asList(#), 0, 1)",
              o -> Collections.swap(Arrays.asList(o.array(0)), 0, 1),
              Expressions.leaf(Type.MATRIX, scope));
      default -> transfer(scope, depth);
    };
  }

  private static Statement transfer(Scope scope, int depth) {
    Type type = scope.pick(List.of(Type.VECTOR, Type.VECTOR, Type.MATRIX, Type.BOXES));
    int from = scope.below(2);
    return statement(
        "transfer(#, " + from + ", #, " + (2 - from) + ")",
        o -> System.arraycopy(o.array(0), from, o.array(1), 0, 2 - from),
        Expressions.make(type, scope, depth - 1),
        Expressions.leaf(type, scope));
  }
}
