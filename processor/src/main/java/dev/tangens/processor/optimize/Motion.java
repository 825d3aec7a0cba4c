package dev.tangens.processor.optimize;

import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Decides how far down a statement list one value may move. */
final class Motion {
  private final Effect effect;
  private final boolean isForm;
  private final Set<Variable> reads;

  Motion(Expr value) {
    this.effect = Effect.of(value);
    this.isForm = value.type() == Special.DERIVATIVE;
    this.reads = Stmts.mentions(List.of(new Stmt.Evaluate(value))).keySet();
  }

  /** Returns whether the value may be evaluated after the statement rather than before. */
  boolean canPass(Stmt statement) {
    if (Stmts.assigned(List.of(statement)).stream().anyMatch(reads::contains)) {
      return false;
    }
    return effect == Effect.PURE
        || (effect == Effect.READS_SHADOW
            && statement instanceof Stmt.Assign assign
            && leavesShadows(assign))
        || (statement instanceof Stmt.Declare declare
            && (declare.value() == null || commutes(Effect.of(declare.value()))));
  }

  private boolean leavesShadows(Stmt.Assign assign) {
    return assign.target() instanceof Expr.Local
        ? Effect.of(assign.value()) == Effect.PURE
        : isForm
            && assign.target().type() instanceof Primitive
            && assign.expressions().stream().noneMatch(Effect::disturbsHeap);
  }

  /** A shadow has its array's shape, so reading one fails just as reading the other does. */
  private boolean commutes(Effect other) {
    return effect == Effect.PURE
        || other == Effect.PURE
        || (other == Effect.READS_SHADOW && effect != Effect.WRITES)
        || (effect == Effect.READS_SHADOW && other != Effect.WRITES);
  }

  /** Returns whether the value may take a variable's place in the statement's own expressions. */
  boolean canEnter(Stmt statement, Variable variable) {
    if (statement instanceof Stmt.Loop) {
      return false;
    }
    List<Expr> inOrder = new ArrayList<>(statement.expressions());
    if (statement instanceof Stmt.Assign assign) {
      if (assign.target().type() == Special.DERIVATIVE && !effect.atMost(Effect.READS_SHADOW)) {
        return false;
      }
      inOrder.remove(0);
      inOrder.addAll(0, assign.target().operands());
    }
    return reaches(inOrder, variable);
  }

  private boolean reaches(List<Expr> inOrder, Variable variable) {
    for (Expr expr : inOrder) {
      if (Exprs.mentions(expr, variable::equals)) {
        return reaches(expr, variable);
      }
      if (!commutes(Effect.of(expr))) {
        return false;
      }
    }
    return false;
  }

  private boolean reaches(Expr expr, Variable variable) {
    if (expr instanceof Expr.Local) {
      return true;
    }
    // Modes repeat and reorder the parts of a linear form, and pass arguments by their rows.
    if (expr.type() == Special.DERIVATIVE && !effect.atMost(Effect.READS_SHADOW)) {
      return false;
    }
    boolean conditional =
        expr instanceof Expr.Conditional
            || (expr instanceof Expr.Binary binary && binary.shortCircuits());
    boolean derivative = variable.type() == Special.DERIVATIVE;
    if (derivative
        && (expr instanceof Expr.TwinCall
            || expr instanceof Expr.Apply
            || expr instanceof Expr.Conditional)) {
      return false;
    }
    return reaches(
        conditional && effect != Effect.PURE ? expr.operands().subList(0, 1) : expr.operands(),
        variable);
  }
}
