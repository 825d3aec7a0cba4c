package dev.tangens.processor.random;

import dev.tangens.processor.random.Expression.Level;
import dev.tangens.processor.random.Scope.Variable;
import java.util.List;

/** Making records and mutable objects, and reaching their fields. */
final class ObjectCode {
  /** The program's static fields. Its entry sets each first, so that calls are repeatable. */
  static final List<Variable> STATICS =
      List.of(
          new Variable(Type.DOUBLE, "memo", true),
          new Variable(Type.VECTOR, "scratch", true),
          new Variable(Type.NODE, "shared", true));

  /** The oracle's mutable object. */
  static final class Node {
    private final boolean derived;
    private Object value;
    private Object buffer;
    private Object next = this;

    private Node(boolean derived, Object start, Object buffer) {
      this.derived = derived;
      this.value = derived ? Arithmetic.apply(Type.DOUBLE, start, "*", start) : start;
      this.buffer = buffer;
    }

    boolean isDerived() {
      return derived;
    }
  }

  private ObjectCode() {}

  /** Declares the fields and classes, given the virtual method and its override. */
  static String declarations(Routine method, Routine override) {
    return """

        private static double memo;
        static double[] scratch;
        private static Node shared;

        record Pair(double first, double second) {}

        static class Node {
          double value;
          private double[] buffer;
          Node next = this;

          Node(double start, double[] buffer) {
            value = start;
            this.buffer = buffer;
          }

        %s}

        private static final class Derived extends Node {
          Derived(double start, double[] buffer) {
            super(start, buffer);
            value *= start;
          }

          @Override
        %s}
        """
        .formatted(method.code().indent(2), override.code().indent(2));
  }

  static Expression pair(Scope scope, int depth) {
    List<Expression> parts =
        List.of(
            Expressions.assignable(Type.DOUBLE, scope, depth),
            Expressions.assignable(Type.DOUBLE, scope, depth));
    return Expression.primary(
        Type.PAIR,
        "new Pair(" + ArrayCode.list(parts) + ")",
        frame -> ArrayCode.gather(Type.DOUBLE, parts, frame));
  }

  static Expression component(Expression pair, boolean first) {
    return Expression.primary(
        Type.DOUBLE,
        pair.above(Level.UNARY) + (first ? ".first()" : ".second()"),
        frame -> pair.array(frame)[first ? 0 : 1]);
  }

  /** Makes an object of either class, which keeps the array that it is given. */
  static Expression node(Scope scope, int depth) {
    Expression start = Expressions.assignable(Type.DOUBLE, scope, depth);
    Expression buffer = Expressions.make(Type.VECTOR, scope, depth);
    boolean derived = scope.oneIn(2);
    Expression creation =
        Expression.primary(
            Type.NODE,
            (derived ? "new Derived(" : "new Node(") + start + ", " + buffer + ")",
            frame -> new Node(derived, start.real(frame), buffer.value(frame)));
    // Without the cast, var would infer the subclass.
    return derived ? creation.prefix(Type.NODE, "(Node) ", creation::value) : creation;
  }

  /** Sorts a list of two objects with a comparator, and declares the first. */
  static Statement least(Scope scope, int depth) {
    return Script.of(
        scope,
        script -> {
          Expression a = script.any(Type.NODE);
          Expression b = script.any(Type.NODE);
          String list = scope.fresh("nodes");
          script.add("List<Node> " + list + " = new ArrayList<>(List.of(#, #))", a, b);
          script.add(list + ".sort(Comparator.comparingDouble(node -> node.value))");
          script.let(
              Template.expression(
                  Type.NODE,
                  list + ".get(0)",
                  o -> o.get(Double.compare(o.real(2).value(), o.real(3).value()) <= 0 ? 0 : 1),
                  a,
                  b,
                  field(Type.DOUBLE, a).read(),
                  field(Type.DOUBLE, b).read()));
        });
  }

  static boolean isFieldType(Type type) {
    return type == Type.DOUBLE || type == Type.VECTOR || type == Type.NODE;
  }

  /** Returns the field of this type in some object. */
  static Place field(Type type, Scope scope, int depth) {
    return field(type, Expressions.make(Type.NODE, scope, depth));
  }

  static Place field(Type type, Expression owner) {
    String name = type == Type.DOUBLE ? "value" : type == Type.VECTOR ? "buffer" : "next";
    return new Place(
        type,
        owner.above(Level.UNARY) + "." + name,
        frame -> {
          Node node = (Node) owner.value(frame);
          return switch (type) {
            case DOUBLE -> new Place.Cell(() -> node.value, value -> node.value = value);
            case VECTOR -> new Place.Cell(() -> node.buffer, value -> node.buffer = value);
            default -> new Place.Cell(() -> node.next, value -> node.next = value);
          };
        });
  }
}
