package dev.tangens.processor.random;

import static java.util.stream.Collectors.joining;

import dev.tangens.processor.random.Expression.Level;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Making, reading, copying and filling arrays. Each has two elements or more. */
final class ArrayCode {
  /** Declares the table that {@link #tableEntry} reads. */
  static final String TABLE = "static final double[] TABLE = {0.25, 0.5, 0.75};\n";

  private ArrayCode() {}

  static Expression tableEntry(Scope scope, int depth) {
    Expression index = Logic.below(Expression.literal(3), scope, depth);
    return Expression.primary(
        Type.DOUBLE,
        "TABLE[" + index + "]",
        frame -> Real.constant(0.25 * (1 + index.integer(frame))));
  }

  static Place element(Type type, Scope scope, int depth) {
    if (scope.variables(type).isEmpty() || scope.oneIn(3)) {
      return Place.element(
          Expressions.make(type, scope, depth), Logic.below(Expression.literal(2), scope, 0));
    }
    Expression array = Expressions.leaf(type, scope);
    return Place.element(
        array,
        scope.oneIn(2)
            ? Expression.literal(scope.below(2))
            : Logic.below(lengthOf(array), scope, depth));
  }

  static Place at(Expression array, int index) {
    return Place.element(array, Expression.literal(index));
  }

  static Expression length(Scope scope, int depth) {
    return lengthOf(Expressions.make(Type.VECTOR, scope, depth));
  }

  private static Expression lengthOf(Expression array) {
    return Expression.primary(
        Type.INT, array.above(Level.UNARY) + ".length", frame -> array.array(frame).length);
  }

  static Expression literal(Type type, Scope scope, int depth) {
    List<Expression> elements =
        Stream.generate(() -> Expressions.assignable(type.element(), scope, depth))
            .limit(2L + scope.below(2))
            .toList();
    return creation(
        type,
        "new " + type + " {" + list(elements) + "}",
        frame -> gather(type.element(), elements, frame));
  }

  static String list(List<Expression> expressions) {
    return expressions.stream().map(Expression::code).collect(joining(", "));
  }

  /** Evaluates elements in order into a new array. */
  static Object[] gather(Type type, List<Expression> elements, Frame frame) {
    return elements.stream().map(element -> element.valueAs(type, frame)).toArray();
  }

  static Expression zeros(Scope scope, int depth) {
    Expression length = size(scope, depth);
    return creation(
        Type.VECTOR, "new double[" + length + "]", frame -> zeroArray(length.integer(frame)));
  }

  static Expression grid(Scope scope, int depth) {
    Expression columns = size(scope, depth);
    return creation(
        Type.MATRIX,
        "new double[2][" + columns + "]",
        frame -> {
          int length = columns.integer(frame);
          return new Object[] {zeroArray(length), zeroArray(length)};
        });
  }

  /** Copies an array. The copy of a matrix shares its rows. */
  static Expression copy(Type type, Scope scope, int depth) {
    Expression source = Expressions.make(type, scope, depth);
    if (scope.oneIn(3)) {
      return Expression.primary(
          type, source.above(Level.UNARY) + ".clone()", frame -> source.array(frame).clone());
    }
    int from = type == Type.MATRIX ? 0 : scope.below(2);
    int to = type == Type.MATRIX ? 2 : from + 2 + scope.below(3);
    String code =
        from == 0 && scope.oneIn(2)
            ? "Arrays.copyOf(" + source + ", " + to + ")"
            : "Arrays.copyOfRange(" + source + ", " + from + ", " + to + ")";
    return Expression.primary(
        type,
        code,
        frame ->
            Stream.of(Arrays.copyOfRange(source.array(frame), from, to))
                .map(element -> element == null ? Real.ZERO : element)
                .toArray());
  }

  static Statement fill(Scope scope, int depth) {
    Expression array = Expressions.make(Type.VECTOR, scope, depth - 1);
    Expression value = Expressions.assignable(Type.DOUBLE, scope, depth);
    if (scope.oneIn(2)) {
      return Statement.simple(
          "Arrays.fill(" + array + ", " + value + ")",
          frame -> Arrays.fill(array.array(frame), value.real(frame)));
    }
    return Statement.simple(
        "Arrays.fill(" + array + ", 1, 2, " + value + ")",
        frame -> Arrays.fill(array.array(frame), 1, 2, value.real(frame)));
  }

  static Statement arraycopy(Scope scope, int depth) {
    Type type =
        scope.variables(Type.MATRIX).isEmpty() || scope.oneIn(2) ? Type.VECTOR : Type.MATRIX;
    Expression source = Expressions.make(type, scope, depth - 1);
    Expression target = Expressions.leaf(type, scope);
    int from = scope.below(2);
    int to = scope.below(2);
    int count = 1 + scope.below(2);
    return Statement.simple(
        "System.arraycopy(" + source + ", " + from + ", " + target + ", " + to + ", " + count + ")",
        frame -> {
          Object[] read = source.array(frame);
          Object[] written = target.array(frame);
          Unsuitable.unless(from + count <= read.length && to + count <= written.length);
          System.arraycopy(read, from, written, to, count);
        });
  }

  private static Expression size(Scope scope, int depth) {
    return scope.oneIn(2)
        ? Expression.literal(3)
        : Arithmetic.combine(
            Expression.literal(2), "+", Logic.below(Expression.literal(3), scope, depth));
  }

  private static Object[] zeroArray(int length) {
    return Collections.nCopies(length, Real.ZERO).toArray(new Object[0]);
  }

  /** A creation needs brackets before an index, as a unary expression does. */
  private static Expression creation(Type type, String code, Function<Frame, Object> meaning) {
    return new Expression(type, Level.UNARY, code, meaning);
  }
}
