package dev.tangens.processor.ir;

import dev.tangens.processor.ir.Type.Special;

/** How freely an expression may be moved or dropped, from most to least. */
public enum Effect {
  /** It depends on local variables alone, and cannot throw. */
  PURE,
  /** It reads derivatives in the heap, and may be dropped. */
  READS_SHADOW,
  /** It reads the heap or may throw. */
  READS,
  /** It may do anything. */
  WRITES;

  /** Returns the strongest effect in an expression. */
  public static Effect of(Expr expr) {
    Effect effect = own(expr);
    for (Expr operand : expr.operands()) {
      Effect inner = of(operand);
      effect = inner.compareTo(effect) > 0 ? inner : effect;
    }
    return effect;
  }

  /** Returns the effect of an operation, its operands aside. */
  public static Effect own(Expr expr) {
    if (expr instanceof Expr.Apply apply) {
      return apply.op().effect();
    }
    if (expr instanceof Expr.Call call) {
      return isFloatingMath(call.method()) ? PURE : WRITES;
    }
    if (expr instanceof Expr.Binary binary) {
      boolean divides = binary.is(Operator.DIVIDE) || binary.is(Operator.REMAINDER);
      boolean byConstant = Exprs.number(binary.right()).orElse(0.0) != 0;
      return binary.type().isReference()
          ? WRITES
          : divides && !binary.type().isFloating() && !byConstant ? READS : PURE;
    }
    if (expr instanceof Expr.Member member) {
      return member.field().constant() == null ? READS : PURE;
    }
    if (expr instanceof Expr.Cast cast) {
      return !cast.type().isReference() || cast.type().leaf() instanceof Special ? PURE : READS;
    }
    if (expr instanceof Expr.Element) {
      return expr.type().leaf() instanceof Special ? READS_SHADOW : READS;
    }
    if (expr instanceof Expr.Length) {
      return READS;
    }
    boolean creates = expr instanceof Expr.NewArray || expr instanceof Expr.ArrayOf;
    return creates || expr instanceof Expr.TwinCall ? WRITES : PURE;
  }

  private static boolean isFloatingMath(Method method) {
    return (method.owner().is("java.lang.Math") || method.owner().is("java.lang.StrictMath"))
        && method.result().isFloating()
        && !method.name().equals("random")
        && !method.name().equals("clamp");
  }

  public boolean atMost(Effect other) {
    return compareTo(other) <= 0;
  }

  /** Returns whether evaluating an expression may change the heap, or see another thread do so. */
  public static boolean disturbsHeap(Expr expr) {
    return expr.contains(
        part ->
            own(part) == WRITES
                || (part instanceof Expr.Member member && member.field().has(Trait.VOLATILE)));
  }
}
