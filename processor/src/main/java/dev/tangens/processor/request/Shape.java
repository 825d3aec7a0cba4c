package dev.tangens.processor.request;

import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The floating-point data in a parameter or a result. */
public sealed interface Shape {
  Type type();

  /** A {@code double} or a {@code float}. */
  record Scalar(Type type) implements Shape {}

  /** An array of those, of any rank. */
  record Array(Type type) implements Shape {}

  /** A record, by the components that hold floating-point data. */
  record Composite(ClassType type, Map<Field, Shape> components) implements Shape {}

  /** Returns the shape of a type, or null if it holds no floating-point data. */
  static @Nullable Shape of(Type type) {
    return of(type, Set.of());
  }

  private static @Nullable Shape of(Type type, Set<Type> enclosing) {
    if (type.leaf().isFloating()) {
      return type.isFloating() ? new Scalar(type) : new Array(type);
    }
    if (!(type instanceof ClassType record)
        || !record.has(Trait.RECORD)
        || enclosing.contains(type)) {
      return null;
    }
    Set<Type> deeper = new HashSet<>(enclosing);
    deeper.add(type);
    Map<Field, Shape> components = new LinkedHashMap<>();
    for (Field field : record.fields()) {
      Shape shape = of(field.type(), deeper);
      if (shape != null) {
        components.put(field, shape);
      }
    }
    return components.isEmpty() ? null : new Composite(record, components);
  }
}
