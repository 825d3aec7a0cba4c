package dev.tangens.processor.random;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** A variable, field or array element: what may stand on the left of an assignment. */
record Place(Type type, String code, Function<Frame, Cell> locate) {
  /** A place whose array and index have been evaluated. */
  record Cell(Supplier<Object> reader, Consumer<Object> writer) {}

  static Place variable(Type type, String name) {
    return new Place(
        type, name, frame -> new Cell(() -> frame.get(name), value -> frame.set(name, value)));
  }

  static Place element(Expression array, Expression index) {
    return new Place(
        array.type().element(),
        array.above(Expression.Level.UNARY) + "[" + index + "]",
        frame -> {
          Object[] elements = array.array(frame);
          int i = index.integer(frame);
          Unsuitable.unless(i >= 0 && i < elements.length);
          return new Cell(() -> elements[i], value -> elements[i] = value);
        });
  }

  Expression read() {
    return Expression.primary(type, code, frame -> locate.apply(frame).reader().get());
  }

  /** Assigns a value, which is evaluated after the place. */
  Expression assign(Expression right) {
    return update(
        Expression.Level.ASSIGNMENT,
        code + " = " + right,
        (old, frame) -> right.value(frame),
        false);
  }

  /** Stores a function of the old value, which is read before the function runs. */
  Expression update(
      Expression.Level level,
      String text,
      BiFunction<Object, Frame, Object> change,
      boolean givesOld) {
    return new Expression(
        type,
        level,
        text,
        frame -> {
          Cell cell = locate.apply(frame);
          Object old = cell.reader().get();
          Object value = type.convert(change.apply(old, frame));
          cell.writer().accept(value);
          return givesOld ? old : value;
        });
  }
}
