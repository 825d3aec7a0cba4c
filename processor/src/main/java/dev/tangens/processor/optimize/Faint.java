package dev.tangens.processor.optimize;

import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Removes floating-point variables that feed only each other, such as a sum whose value nobody
 * wants. Unlike {@link DeadCode}, it spares no variable of the user's.
 */
public final class Faint {
  private Faint() {}

  public static List<Stmt> remove(List<Stmt> body) {
    Set<Variable> needed = new HashSet<>();
    Deque<Variable> pending = new ArrayDeque<>();
    Map<Variable, Set<Variable>> sources = new HashMap<>();
    Stmts.walk(
        body,
        statement -> {
          Variable target = numberSetBy(statement);
          Collection<Variable> readers =
              target == null ? pending : sources.computeIfAbsent(target, unused -> new HashSet<>());
          statement.expressions().forEach(expr -> readers.addAll(Exprs.variables(expr)));
          if (target == null && statement instanceof Stmt.Declare declare) {
            pending.add(declare.variable());
          }
        });
    while (!pending.isEmpty()) {
      Variable variable = pending.remove();
      if (needed.add(variable)) {
        pending.addAll(sources.getOrDefault(variable, Set.of()));
      }
    }
    return without(body, needed);
  }

  /** Returns the number that a statement sets, if it does nothing else. */
  private static @Nullable Variable numberSetBy(Stmt statement) {
    Variable target =
        statement instanceof Stmt.Declare declare
            ? declare.variable()
            : statement instanceof Stmt.Assign assign && assign.target() instanceof Expr.Local local
                ? local.variable()
                : null;
    boolean pure =
        statement.expressions().stream().allMatch(expr -> Effect.of(expr) == Effect.PURE);
    return target != null && pure && target.type().isFloating() ? target : null;
  }

  private static List<Stmt> without(List<Stmt> statements, Set<Variable> needed) {
    return statements.stream()
        .filter(each -> numberSetBy(each) == null || needed.contains(numberSetBy(each)))
        .map(each -> each.mapBlocks(block -> without(block, needed)))
        .toList();
  }
}
