package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.TapeOp;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Takes what does not change out of a round of a backward loop. The JIT cannot, since for all it
 * knows a store of an adjoint changes any array of numbers.
 */
final class Hoisting {
  /** What must run before the loop, if that has a round at all. */
  final List<Stmt> before = new ArrayList<>();

  final List<Stmt> round;

  private final Set<Variable> changing;
  private final boolean storesValues;
  private final Map<Expr, Expr> hoisted = new HashMap<>();

  /** Takes a round without calls, in which some variables change besides those that it sets. */
  Hoisting(List<Stmt> given, Variable counter) {
    Set<Variable> assigned = Stmts.assigned(given);
    changing = new HashSet<>(assigned);
    changing.addAll(Stmts.declared(given));
    changing.add(counter);
    storesValues =
        Stmts.any(
            given,
            each ->
                each instanceof Stmt.Assign assign
                    && !(assign.target() instanceof Expr.Local)
                    && assign.target().type() != Special.DERIVATIVE);
    List<Stmt> rest = new ArrayList<>();
    for (Stmt original : given) {
      // What is in a branch may not exist when the branch is not taken.
      if (original instanceof Stmt.Declare declare
          && declare.value() != null
          && !assigned.contains(declare.variable())
          && isInvariant(declare.value())) {
        before.add(original);
        changing.remove(declare.variable());
      } else {
        rest.add(original.map(this::hoist, block -> block));
      }
    }
    round = Stmts.mapExpressions(rest, this::reuse);
  }

  boolean isInvariant(Expr expr) {
    return !Exprs.mentions(expr, changing::contains)
        && !expr.contains(
            part ->
                part.type() == Special.DERIVATIVE
                    || part.is(TapeOp.RESTORE)
                    || (storesValues && part instanceof Expr.Element && part.type().isFloating()));
  }

  private Expr hoist(Expr expr) {
    boolean loads =
        expr instanceof Expr.Element || expr instanceof Expr.Member || expr.is(ShadowOp.NUMBERS);
    if (loads && Effect.own(expr) != Effect.PURE && isInvariant(expr)) {
      return hoisted.computeIfAbsent(Exprs.unplaced(expr), unused -> declare(expr));
    }
    boolean lazy =
        expr instanceof Expr.Conditional || expr.is(Operator.AND) || expr.is(Operator.OR);
    return lazy ? expr : expr.map(this::hoist);
  }

  private Expr declare(Expr value) {
    Variable variable = Variable.named(Exprs.nameFor(value), value.type());
    before.add(new Stmt.Declare(variable, value));
    return variable.read();
  }

  private Expr reuse(Expr expr) {
    Expr known = hoisted.get(Exprs.unplaced(expr));
    return known == null ? expr.map(this::reuse) : known;
  }
}
