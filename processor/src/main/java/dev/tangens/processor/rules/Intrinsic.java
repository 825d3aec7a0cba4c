package dev.tangens.processor.rules;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import org.jspecify.annotations.Nullable;

/** A platform method that only moves numbers or references, which shadows can mirror. */
public enum Intrinsic {
  /** {@code clone}, {@code Arrays.copyOf} and {@code copyOfRange}. */
  COPY,
  /** {@code Object.clone}. */
  CLONE,
  ARRAYCOPY,
  FILL,
  SORT,
  /** Returns its first argument. */
  IDENTITY,
  BOX,
  UNBOX;

  public static @Nullable Intrinsic of(Expr.Call call) {
    Method method = call.method();
    Type first = call.operands().isEmpty() ? Primitive.VOID : call.operands().get(0).type();
    if ((first instanceof Type.Array && call.hasReceiver() && method.name().equals("clone"))
        || method.is("java.util.Arrays", "copyOf")
        || method.is("java.util.Arrays", "copyOfRange")) {
      return COPY;
    }
    if (method.is("java.lang.Object", "clone") && call.kind() == Expr.Call.Kind.SPECIAL) {
      return CLONE;
    }
    if (method.is("java.lang.System", "arraycopy")) {
      return ARRAYCOPY;
    }
    if (method.is("java.util.Arrays", "fill")) {
      return FILL;
    }
    if (method.is("java.util.Arrays", "sort")
        && first instanceof Type.Array array
        && array.component().isFloating()) {
      return SORT;
    }
    if (method.is("java.util.Objects", "requireNonNull")) {
      return IDENTITY;
    }
    if (!method.owner().isBox()) {
      return null;
    }
    if (method.name().equals("valueOf") || method.isConstructor()) {
      return first.isFloating() ? BOX : null;
    }
    return method.name().endsWith("Value") && method.result().isFloating() ? UNBOX : null;
  }
}
