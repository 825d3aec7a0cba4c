package dev.tangens.processor.activity;

import dev.tangens.processor.effects.Effects;
import dev.tangens.processor.ir.BlackBox;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.rules.Intrinsic;
import dev.tangens.processor.rules.Rules;
import java.util.HashSet;
import java.util.Set;

/**
 * Tells whether a method may be run again later, on copies of its arguments, to the same effect.
 */
public final class Purity {
  private final CallGraph calls;
  private final Set<Method> seen = new HashSet<>();

  private Purity(CallGraph calls) {
    this.calls = calls;
  }

  /** Returns whether it takes only numbers and arrays of them, and touches no other state. */
  public static boolean holds(Analysis analysis, Method method) {
    return method.has(Trait.STATIC)
        && method.parameters().stream().noneMatch(type -> type.leaf().isReference())
        && new Purity(analysis.callGraph()).isClosed(method);
  }

  /** With no way to an older object, it can read and write only those that it has made. */
  private boolean isClosed(Method method) {
    return !seen.add(method)
        || (!Stmts.any(calls.body(method).statements(), this::reachesOut)
            && calls.edges().getOrDefault(method, Set.of()).stream().allMatch(this::isClosed));
  }

  /** A call that has thrown is not run again, provided that nothing in it catches. */
  private boolean reachesOut(Stmt statement) {
    return statement instanceof Stmt.Try
        || (!(statement instanceof Stmt.Throw) && Stmts.evaluates(statement, this::reachesOut));
  }

  private boolean reachesOut(Expr expr) {
    if (expr instanceof Expr.Member member && member.field().has(Trait.STATIC)) {
      return !member.field().has(Trait.FINAL) || member.type().isReference();
    }
    if (!(expr instanceof Expr.Call call)
        || Rules.find(call) != null
        || Intrinsic.of(call) != null
        || calls.blackBox(call.method()) == BlackBox.Builtin.LINEAR_ALGEBRA) {
      return false;
    }
    Callees callees = calls.callees(call);
    return calls.blackBox(call.method()) != null
        || callees.dispatched()
        || (callees.opaque() && !isArithmetic(call));
  }

  /** Other methods of the JDK that change nothing may still read a clock or a property. */
  private boolean isArithmetic(Expr.Call call) {
    Method method = call.method();
    return (method.owner().is("java.lang.Math")
            || method.owner().is("java.lang.StrictMath")
            || method.owner().is("java.lang.Double")
            || (method.owner().is("java.lang.Object") && method.isConstructor()))
        && !method.name().equals("random")
        && calls.effects(call).kind() == Effects.Kind.PURE;
  }
}
