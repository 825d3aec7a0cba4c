package dev.tangens.it.survey;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;

/** The arguments of a call. Its inputs are the doubles and the elements of the double arrays. */
record Point(List<Object> values) {
  /** Returns the numbers in a double or an array of them, and none for anything else. */
  static double[] elements(Object value) {
    if (value instanceof Double number) {
      return new double[] {number};
    }
    return value instanceof double[] array ? array : new double[0];
  }

  /** Returns arguments that the method may overwrite. */
  Object[] arguments() {
    return values.stream().map(v -> v instanceof double[] array ? array.clone() : v).toArray();
  }

  double[] inputs() {
    return values.stream().flatMapToDouble(v -> Arrays.stream(elements(v))).toArray();
  }

  /** Returns this point with one input replaced. */
  Point with(int input, double value) {
    Object[] arguments = arguments();
    int i = 0;
    int offset = input;
    while (offset >= elements(arguments[i]).length) {
      offset -= elements(arguments[i++]).length;
    }
    if (arguments[i] instanceof double[] array) {
      array[offset] = value;
    } else {
      arguments[i] = value;
    }
    return new Point(List.of(arguments));
  }

  @Override
  public String toString() {
    return values.stream().map(Point::describe).collect(joining(", ", "(", ")"));
  }

  private static String describe(Object value) {
    if (value instanceof double[] array) {
      return Arrays.toString(array);
    }
    boolean readable = value instanceof Number || value instanceof Boolean;
    return readable ? value.toString() : value.getClass().getSimpleName();
  }
}
