package dev.tangens.runtime.twin;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * The shadow of an object. Fields are numbered within their kind, the inherited ones first.
 *
 * @param <L> a leaf
 */
public final class Fields<L> {
  private static final Object[] NONE = {};

  /** For each class, its numbers of floating-point and of reference fields. */
  private static final ClassValue<int[]> COUNTS =
      new ClassValue<>() {
        @Override
        protected int[] computeValue(Class<?> type) {
          int[] counts =
              type.getSuperclass() == null ? new int[2] : get(type.getSuperclass()).clone();
          for (Field field : type.getDeclaredFields()) {
            Class<?> kind = field.getType();
            if (!Modifier.isStatic(field.getModifiers())) {
              counts[0] += kind == double.class || kind == float.class ? 1 : 0;
              counts[1] += kind.isPrimitive() ? 0 : 1;
            }
          }
          // Compilers drop an inner class's link to its outer instance if it is never used.
          counts[1] += type.isMemberClass() && !Modifier.isStatic(type.getModifiers()) ? 1 : 0;
          return counts;
        }
      };

  /** The derivatives of the floating-point fields. */
  public final L numbers;

  /** The shadows of what the other fields refer to; null where not looked up yet. */
  public final @Nullable Object[] references;

  Fields(L numbers, int references) {
    this.numbers = numbers;
    this.references = references == 0 ? NONE : new Object[references];
  }

  static int numbersIn(Class<?> type) {
    return COUNTS.get(type)[0];
  }

  static int referencesIn(Class<?> type) {
    return COUNTS.get(type)[1];
  }
}
