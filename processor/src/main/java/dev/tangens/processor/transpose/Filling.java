package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.memory.PointsTo;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Recognises a loop that fills an array from outside it, and so is no longer than an array is. */
final class Filling {
  private final Variable counter;

  /** The variables that may have another value in the next round. */
  private final Set<Variable> moving;

  private Filling(Stmt.Loop loop, Variable counter) {
    this.counter = counter;
    this.moving = new HashSet<>(Stmts.assigned(List.of(loop)));
    Stmts.walk(
        loop.body(),
        statement -> {
          if (statement instanceof Stmt.Declare declare
              && (declare.value() == null || !isFixed(declare.value()))) {
            moving.add(declare.variable());
          }
        });
  }

  static boolean isDoneBy(Stmt.Loop loop) {
    Counter counter = loop.update().size() == 1 ? Counter.steppedBy(loop.update().get(0)) : null;
    if (counter == null) {
      return false;
    }
    Filling filling = new Filling(loop, counter.variable());
    return filling.alwaysAdvances(loop.body())
        && Stmts.any(
            loop.body(),
            each -> each instanceof Stmt.Assign store && filling.advances(store.target()));
  }

  private boolean alwaysAdvances(List<Stmt> block) {
    return block.stream()
        .anyMatch(
            each ->
                each.expressions().stream().anyMatch(expr -> expr.contains(this::advances))
                    || ((each instanceof Stmt.If || each instanceof Stmt.Block)
                        && each.blocks().stream().allMatch(this::alwaysAdvances)));
  }

  /** Returns whether this is another element of the same array in each round. */
  private boolean advances(Expr expr) {
    return expr instanceof Expr.Element element
        && isFixed(element.array())
        && Index.of(element.index()).strides(counter, this::isFixed);
  }

  private boolean isFixed(Expr expr) {
    return !Exprs.mentions(expr, moving::contains) && !expr.contains(Filling::mayMake);
  }

  private static boolean mayMake(Expr expr) {
    return expr instanceof Expr.NewArray
        || expr instanceof Expr.ArrayOf
        || (expr instanceof Expr.Apply apply
            ? PointsTo.makes(apply)
            : expr instanceof Expr.Call && expr.type().isReference());
  }
}
