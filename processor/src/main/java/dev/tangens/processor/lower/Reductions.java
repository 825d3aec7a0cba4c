package dev.tangens.processor.lower;

import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Finds the loops that change nothing but variables. Such a loop can run without a single test, and
 * be run again with care in the rare case that its result is not finite.
 */
final class Reductions {
  private final Set<Variable> unset = new HashSet<>();
  private final boolean observed;

  Reductions(List<Stmt> body) {
    this.observed = Stmts.any(body, Stmt.Try.class::isInstance);
    Stmts.walk(
        body,
        statement -> {
          if (statement instanceof Stmt.Declare declare && declare.value() == null) {
            unset.add(declare.variable());
          }
        });
  }

  /** Returns the statement in that form, or null if it is no such loop or has nothing to test. */
  @Nullable List<Stmt> lower(Stmt statement) {
    List<Stmt> loop = List.of(statement);
    if (observed
        || !(Stmts.isFor(statement) || statement instanceof Stmt.Loop)
        || Stmts.any(loop, Reductions::hasEffect)
        || Stmts.leaves(statement)
        || !Stmts.completes(statement)) {
      return null;
    }
    Set<Variable> results = Stmts.assigned(loop);
    results.removeAll(Stmts.declared(loop));
    List<Stmt> careful = mapForms(loop, Arithmetic::guarded);
    if (careful.equals(loop) || results.stream().anyMatch(unset::contains)) {
      return null;
    }
    List<Stmt> lowered = new ArrayList<>();
    List<Stmt> again = new ArrayList<>();
    for (Variable result : results) {
      Variable before = Variable.named(result.name() + "Before", result.type());
      lowered.add(new Stmt.Declare(before, result.read()));
      again.add(new Stmt.Assign(result.read(), before.read()));
    }
    lowered.addAll(mapForms(loop, Arithmetic::factored));
    again.addAll(Stmts.withOwnVariables(careful));
    results.stream()
        .filter(result -> result.type() == Special.DERIVATIVE)
        .map(result -> Arithmetic.isNotFinite(result.read()))
        .reduce(Operator.OR::of)
        .ifPresent(failed -> lowered.add(new Stmt.If(failed, again, List.of())));
    return lowered;
  }

  private static boolean hasEffect(Stmt statement) {
    return statement instanceof Stmt.Synchronized
        || (statement instanceof Stmt.Assign assign && !(assign.target() instanceof Expr.Local))
        || statement.expressions().stream().anyMatch(Effect::disturbsHeap);
  }

  private static List<Stmt> mapForms(List<Stmt> statements, UnaryOperator<Expr> function) {
    return Stmts.mapExpressions(
        statements, expr -> expr.type() == Special.DERIVATIVE ? function.apply(expr) : expr);
  }
}
