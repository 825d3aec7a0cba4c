package dev.tangens.runtime.storage;

import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/** Sizes of floating-point arrays of any rank, whose rows may be jagged or null. */
public final class Shapes {
  private Shapes() {}

  /** Returns the number of scalars in the array. */
  public static int elements(@Nullable Object array) {
    if (array instanceof Object[] rows) {
      int count = 0;
      for (Object row : rows) {
        count = Math.addExact(count, elements(row));
      }
      return count;
    }
    return array == null ? 0 : length(array);
  }

  /** Returns the common length of a matrix's rows, or throws if they differ. */
  public static int columns(double[][] matrix) {
    int columns = matrix.length == 0 ? 0 : matrix[0].length;
    for (int i = 1; i < matrix.length; i++) {
      if (matrix[i].length != columns) {
        throw new IllegalArgumentException(
            "row " + i + " has " + matrix[i].length + " entries, but row 0 has " + columns);
      }
    }
    return columns;
  }

  /** Returns the length of any array. */
  public static int length(Object array) {
    return Array.getLength(array);
  }

  /** Returns the array type that has a row of the given type wherever {@code shape} has numbers. */
  public static Class<?> withRows(Class<?> shape, Class<?> row) {
    Class<?> component = shape.getComponentType();
    if (component == null) {
      return Object.class;
    }
    return component.isPrimitive() ? row : ARRAY_OF.get(withRows(component, row));
  }

  // Class.arrayType allocates on every call.
  private static final ClassValue<Class<?>> ARRAY_OF =
      new ClassValue<>() {
        @Override
        protected Class<?> computeValue(Class<?> type) {
          return type.arrayType();
        }
      };
}
