package dev.tangens.processor.ir;

/**
 * Calls the method of this name on the runtime's ledger, which is the first operand. No derivative
 * passes through it, and a reference that it gives is to a new object.
 */
public record LedgerOp(String name) implements Op {
  public static final String CLASS = "dev.tangens.runtime.twin.Ledger";

  /** Makes a ledger, and so has no operand. */
  public static final LedgerOp NEW = new LedgerOp("new");

  /** (ledger, index, place, a, b): the only one whose operands decide a branch. */
  public static final LedgerOp SIDE = new LedgerOp("side");

  /**
   * Returns an expression of the runtime's own source, with operations for the calls that mean one.
   */
  public static Expr replacingCalls(Expr original) {
    Expr expr = original.map(LedgerOp::replacingCalls);
    if (!(expr instanceof Expr.Call call)) {
      return expr;
    }
    Method method = call.method();
    if (method.is("dev.tangens.runtime.twin.Chain", "times")) {
      return MathOp.TIMES.of(call.type(), call.operands());
    }
    if (method.is("dev.tangens.runtime.twin.InnerArrays", "modelled")) {
      return new Expr.Modelled(call.operands().get(0), call.operands().get(1));
    }
    return method.owner().is(CLASS)
        ? new LedgerOp(method.name()).of(call.type(), call.operands())
        : expr;
  }

  @Override
  public Effect effect() {
    return Effect.WRITES;
  }

  @Override
  public String toString() {
    return name;
  }
}
