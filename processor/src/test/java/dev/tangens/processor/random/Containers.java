package dev.tangens.processor.random;

import static dev.tangens.processor.random.Template.expression;
import static dev.tangens.processor.random.Template.statement;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * Lists, maps, deques and arrays of boxed numbers. The oracle keeps its dual numbers in the same
 * classes of the JDK, so it has their order, their views and their exceptions.
 */
final class Containers {
  static final List<Type> TYPES = List.of(Type.LIST, Type.BOXES, Type.MAP, Type.DEQUE);

  private static final Comparator<Object> BY_VALUE =
      Comparator.comparingDouble(each -> ((Real) each).value());

  private Containers() {}

  @SuppressWarnings("JdkObsolete") // Users have linked lists too.
  static Expression creation(Type type, Scope scope, int depth) {
    Expression a = element(scope, depth);
    Expression b = element(scope, depth);
    Expression c = Expressions.leaf(Type.DOUBLE, scope);
    return switch (type) {
      case BOXES -> expression(type, "new Double[] {#, #, #}", o -> o.values().toArray(), a, b, c);
      case DEQUE ->
          expression(
              type,
              "new ArrayDeque<Double>(List.of(#, #, #))",
              o -> new ArrayDeque<>(o.values()),
              a,
              b,
              c);
      case MAP ->
          scope.oneIn(2)
              ? expression(
                  type,
                  "new TreeMap<Integer, Double>(Map.of(0, #, 1, #))",
                  o -> new TreeMap<>(Map.of(0, o.get(0), 1, o.get(1))),
                  a,
                  b)
              : expression(
                  type,
                  "new HashMap<Integer, Double>(Map.of(0, #, 1, #))",
                  o -> new HashMap<>(Map.of(0, o.get(0), 1, o.get(1))),
                  a,
                  b);
      default ->
          scope.oneIn(4)
              ? expression(
                  type,
                  "new LinkedList<Double>(List.of(#, #, #))",
                  o -> new LinkedList<>(o.values()),
                  a,
                  b,
                  c)
              : expression(
                  type,
                  "new ArrayList<Double>(List.of(#, #, #))",
                  o -> new ArrayList<>(o.values()),
                  a,
                  b,
                  c);
    };
  }

  /** Makes a container with the boxes of another. */
  static Expression copy(Type type, Scope scope, int depth) {
    if (type == Type.MAP) {
      return expression(
          type,
          "new TreeMap<Integer, Double>(#)",
          o -> new TreeMap<>(o.map(0)),
          Expressions.make(type, scope, depth));
    }
    Expression source = collection(scope, depth);
    return switch (type) {
      case BOXES ->
          expression(type, "@.toArray(new Double[0])", o -> o.collection(0).toArray(), source);
      case DEQUE ->
          expression(
              type, "new ArrayDeque<Double>(#)", o -> new ArrayDeque<>(o.collection(0)), source);
      default ->
          expression(
              type, "new ArrayList<Double>(#)", o -> new ArrayList<>(o.collection(0)), source);
    };
  }

  /** Returns a list, a deque or a map's values, for code that takes any collection. */
  static Expression collection(Scope scope, int depth) {
    Expression any = some(List.of(Type.LIST, Type.DEQUE, Type.MAP), scope, depth);
    return any.type() == Type.MAP
        ? expression(Type.LIST, "@.values()", o -> o.map(0).values(), any)
        : any;
  }

  /** Prefers a variable, since a change to any other container would go unnoticed. */
  static Expression some(List<Type> types, Scope scope, int depth) {
    List<Type> declared = types.stream().filter(type -> !scope.variables(type).isEmpty()).toList();
    return Expressions.make(
        scope.pick(declared.isEmpty() ? types : declared), scope, scope.oneIn(3) ? depth : 0);
  }

  /** Returns a number to store: a new one, or a box that some container has already. */
  static Expression element(Scope scope, int depth) {
    return depth > 0 && scope.oneIn(5)
        ? box(some(TYPES, scope, 0), scope)
        : Expressions.make(Type.DOUBLE, scope, depth);
  }

  static Expression index(Scope scope) {
    return scope.oneIn(4)
        ? Logic.below(Expression.literal(2), scope, 0)
        : Expression.literal(scope.below(2));
  }

  /** Reads a number from a container. It is unboxed, or {@code ==} would compare identities. */
  static Expression read(Expression container, Scope scope) {
    Expression box = box(container, scope);
    return scope.oneIn(3)
        ? expression(Type.DOUBLE, "@.doubleValue()", o -> o.get(0), box)
        : box.prefix(Type.DOUBLE, "(double) ", box::value);
  }

  private static Expression box(Expression container, Scope scope) {
    Type type = Type.DOUBLE;
    return switch (container.type()) {
      case BOXES ->
          expression(type, "@[#]", o -> o.array(0)[o.integer(1)], container, index(scope));
      case MAP ->
          expression(
              type,
              "@.getOrDefault(#, #)",
              o -> o.map(0).getOrDefault(o.get(1), o.get(2)),
              container,
              key(scope),
              Expressions.leaf(type, scope));
      case DEQUE ->
          scope.oneIn(2)
              ? expression(type, "@.getLast()", o -> o.deque(0).getLast(), container)
              : expression(type, "@.element()", o -> o.deque(0).element(), container);
      default ->
          expression(type, "@.get(#)", o -> o.list(0).get(o.integer(1)), container, index(scope));
    };
  }

  private static Expression key(Scope scope) {
    return Expression.literal(scope.below(3));
  }

  /** Returns a number that comes from a container in any way, which may change the container. */
  static Expression number(Scope scope, int depth) {
    Type type = Type.DOUBLE;
    return switch (scope.below(10)) {
      case 0 ->
          expression(
              type,
              "Collections.max(#).doubleValue()",
              o -> Collections.max(o.collection(0), BY_VALUE),
              collection(scope, depth));
      case 1 ->
          expression(
              type,
              "@.stream().mapToDouble(Double::doubleValue).sum()",
              o -> sum(List.copyOf(o.collection(0))),
              collection(scope, depth));
      case 2 ->
          expression(
              type,
              "@.pop().doubleValue()",
              o -> o.deque(0).pop(),
              Expressions.make(Type.DEQUE, scope, depth));
      case 3 ->
          expression(
              type,
              "@.set(#, #).doubleValue()",
              o -> o.list(0).set(o.integer(1), o.get(2)),
              Expressions.make(Type.LIST, scope, depth),
              index(scope),
              element(scope, depth));
      default -> read(some(TYPES, scope, depth), scope);
    };
  }

  /** A stream's sum is compensated, so its value is not that of a loop. */
  private static Real sum(List<Object> elements) {
    List<Real> terms = elements.stream().map(Real.class::cast).toList();
    return Real.chain(
        terms.stream().mapToDouble(Real::value).sum(),
        terms,
        DoubleStream.generate(() -> 1).limit(terms.size()).toArray());
  }

  static Statement declaration(Scope scope, int depth) {
    return Script.of(
        scope,
        script -> {
          script.let(creation(scope.oneIn(2) ? Type.LIST : scope.pick(TYPES), scope, depth - 1));
          script.add(change(scope, depth - 1));
        });
  }

  static Statement change(Scope scope, int depth) {
    Expression container = some(TYPES, scope, 1);
    Expression value = element(scope, depth);
    return switch (container.type()) {
      case BOXES ->
          scope.oneIn(4)
              ? statement("Arrays.sort(#)", o -> Arrays.sort(o.array(0), BY_VALUE), container)
              : statement(
                  "@[#] = #",
                  o -> o.array(0)[o.integer(1)] = o.get(2),
                  container,
                  index(scope),
                  value);
      case MAP ->
          switch (scope.below(5)) {
            case 0 ->
                statement("@.remove(#)", o -> o.map(0).remove(o.get(1)), container, key(scope));
            case 1 ->
                statement(
                    "@.putIfAbsent(#, #)",
                    o -> o.map(0).putIfAbsent(o.get(1), o.get(2)),
                    container,
                    key(scope),
                    value);
            default ->
                statement(
                    "@.put(#, #)",
                    o -> o.map(0).put(o.get(1), o.get(2)),
                    container,
                    key(scope),
                    value);
          };
      case DEQUE ->
          switch (scope.below(3)) {
            case 0 -> statement("@.pollLast()", o -> o.deque(0).pollLast(), container);
            case 1 -> statement("@.push(#)", o -> o.deque(0).push(o.get(1)), container, value);
            default ->
                statement("@.addLast(#)", o -> o.deque(0).addLast(o.get(1)), container, value);
          };
      default -> changeList(container, value, scope);
    };
  }

  private static Statement changeList(Expression list, Expression value, Scope scope) {
    return switch (scope.below(9)) {
      case 0 -> statement("@.add(#)", o -> o.list(0).add(o.get(1)), list, value);
      case 1 ->
          statement(
              "@.add(#, #)", o -> o.list(0).add(o.integer(1), o.get(2)), list, index(scope), value);
      case 2 -> statement("@.remove(#)", o -> o.list(0).remove(o.integer(1)), list, index(scope));
      case 3 ->
          statement(
              "@.addAll(0, #)",
              o -> o.list(0).addAll(0, o.collection(1)),
              list,
              collection(scope, 0));
      case 4, 5 -> sort(list, scope);
      default ->
          statement(
              "@.set(#, #)", o -> o.list(0).set(o.integer(1), o.get(2)), list, index(scope), value);
    };
  }

  private static Statement sort(Expression list, Scope scope) {
    Comparator<Object> bySize = Comparator.comparingDouble(each -> Math.abs(((Real) each).value()));
    return switch (scope.below(4)) {
      case 0 -> statement("Collections.sort(#)", o -> o.list(0).sort(BY_VALUE), list);
      case 1 ->
          statement(
              "@.sort(Comparator.reverseOrder())", o -> o.list(0).sort(BY_VALUE.reversed()), list);
      case 2 ->
          statement(
              "@.sort(Comparator.comparingDouble(Math::abs))", o -> o.list(0).sort(bySize), list);
      default ->
          statement(
              "@.sort((one, other) -> Double.compare(Math.abs(one), Math.abs(other)))",
              o -> o.list(0).sort(bySize),
              list);
    };
  }
}
