package dev.tangens.processor.harness;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Walks arguments and results: scalars, arrays of any rank, and records of those. */
public final class Values {
  private Values() {}

  /** Whether values of this type hold floating-point data. */
  static boolean isReal(Class<?> type) {
    if (type.isRecord()) {
      return Stream.of(type.getRecordComponents()).anyMatch(part -> isReal(part.getType()));
    }
    return type.isArray()
        ? isReal(type.getComponentType())
        : type == double.class || type == float.class;
  }

  /** Returns the floating-point data of a value, row-major. */
  static double[] flatten(@Nullable Object value) {
    if (value instanceof Double || value instanceof Float) {
      return new double[] {((Number) value).doubleValue()};
    }
    return parts(value).stream().flatMapToDouble(part -> DoubleStream.of(flatten(part))).toArray();
  }

  /** Returns a deep copy of the arrays in a value, with one copy of each; all else is shared. */
  static @Nullable Object copy(@Nullable Object value, IdentityHashMap<Object, Object> copies) {
    if (value == null || !value.getClass().isArray()) {
      return value;
    }
    Object copy = copies.get(value);
    if (copy == null) {
      int length = Array.getLength(value);
      copy = Array.newInstance(value.getClass().getComponentType(), length);
      copies.put(value, copy);
      System.arraycopy(value, 0, copy, 0, length);
      if (copy instanceof Object[] rows) {
        Arrays.setAll(rows, i -> copy(rows[i], copies));
      }
    }
    return copy;
  }

  /** Returns a value of the same shape and type that holds the given numbers. */
  static @Nullable Object refill(@Nullable Object value, Iterator<Double> data) {
    return value == null
        ? null
        : rebuild(
            value,
            value.getClass(),
            old -> old instanceof Float ? (Object) data.next().floatValue() : (Object) data.next());
  }

  /** Returns a value of the same shape, but of the given type, with each scalar mapped. */
  static Object rebuild(Object value, Class<?> type, UnaryOperator<Object> scalar) {
    if (!value.getClass().isArray()) {
      return scalar.apply(value);
    }
    Object result = Array.newInstance(type.getComponentType(), Array.getLength(value));
    for (int i = 0; i < Array.getLength(value); i++) {
      Object part = Array.get(value, i);
      if (part != null) {
        Array.set(result, i, rebuild(part, type.getComponentType(), scalar));
      }
    }
    return result;
  }

  /** Prints a value so that two print alike only when their numbers have the same bits. */
  public static String describe(@Nullable Object value) {
    if (value instanceof Float number) {
      // A twin widens a float result.
      return Double.toString(number.doubleValue());
    }
    if (value instanceof Record || (value != null && value.getClass().isArray())) {
      return parts(value).stream().map(Values::describe).collect(joining(", ", "{", "}"));
    }
    return String.valueOf(value);
  }

  /** Calls an accessor by name. */
  static @Nullable Object get(Object owner, String accessor) {
    try {
      Method method = owner.getClass().getMethod(accessor);
      method.setAccessible(true);
      return method.invoke(owner);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot read " + accessor + " of " + owner.getClass(), e);
    }
  }

  private static List<@Nullable Object> parts(@Nullable Object value) {
    List<@Nullable Object> parts = new ArrayList<>();
    if (value instanceof Record) {
      for (RecordComponent component : value.getClass().getRecordComponents()) {
        parts.add(get(value, component.getName()));
      }
    } else if (value != null && value.getClass().isArray()) {
      for (int i = 0; i < Array.getLength(value); i++) {
        parts.add(Array.get(value, i));
      }
    }
    return parts;
  }
}
