package dev.tangens.processor.frontend;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Java's conversions, spelt out. */
final class Conversions {
  private static final Map<Primitive, String> BOXES =
      new EnumMap<>(
          Map.of(
              Primitive.BYTE, "java.lang.Byte",
              Primitive.SHORT, "java.lang.Short",
              Primitive.CHAR, "java.lang.Character",
              Primitive.INT, "java.lang.Integer",
              Primitive.LONG, "java.lang.Long",
              Primitive.FLOAT, "java.lang.Float",
              Primitive.DOUBLE, "java.lang.Double",
              Primitive.BOOLEAN, "java.lang.Boolean"));

  private final Scope scope;

  Conversions(Scope scope) {
    this.scope = scope;
  }

  /** Returns the primitive type that this one is or boxes. */
  static @Nullable Primitive primitive(Type type) {
    if (type instanceof Primitive primitive) {
      return primitive;
    }
    return BOXES.keySet().stream().filter(each -> type.is(box(each))).findFirst().orElse(null);
  }

  private static String box(Primitive type) {
    return Objects.requireNonNull(BOXES.get(type));
  }

  /** Returns the type in which an operator works on these operands. */
  static Type promoted(Type left, Type right) {
    Primitive a = Objects.requireNonNull(primitive(left));
    Primitive b = Objects.requireNonNull(primitive(right));
    return Collections.max(List.of(a, b, Primitive.INT));
  }

  Expr convert(Expr value, Type type) {
    Type from = value.type();
    if (from instanceof Primitive primitive && type.isReference()) {
      Primitive boxed = Objects.requireNonNullElse(primitive(type), primitive);
      return scope.call(
          scope.symbols.method(box(boxed), "valueOf", boxed), Exprs.cast(boxed, value));
    }
    if (from.isReference() && type instanceof Primitive wanted) {
      Primitive boxed = Objects.requireNonNullElse(primitive(from), wanted);
      Expr box = new Expr.Cast(scope.symbols.named(box(boxed)), value);
      Method unbox = scope.symbols.method(box(boxed), boxed + "Value");
      return Exprs.cast(type, scope.call(unbox, primitive(from) == null ? box : value));
    }
    return Exprs.cast(type, value);
  }

  /** Converts to exactly this static type, even upwards. */
  Expr exactly(Expr value, Type type) {
    Expr converted = convert(value, type);
    return converted.type().equals(type) ? converted : new Expr.Cast(type, converted);
  }
}
