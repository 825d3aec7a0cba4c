package dev.tangens.processor.optimize;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Removes the variables that earlier passes made only to be safe. */
public final class Tidy {
  private static final int REACH = 400;
  private static final int LONGEST = 120;
  private static final int DEEPEST = 48;

  private final Map<Variable, Integer> mentions;
  private final Set<Variable> assigned;

  private Tidy(List<Stmt> body) {
    this.mentions = Stmts.mentions(body);
    this.assigned = Stmts.assigned(body);
  }

  public static List<Stmt> apply(List<Stmt> body) {
    List<Stmt> live = DeadCode.remove(body);
    return new Tidy(live).block(live);
  }

  private List<Stmt> block(List<Stmt> original) {
    List<Stmt> statements = new ArrayList<>();
    original.forEach(statement -> statements.add(structure(statement.mapBlocks(this::block))));
    // Backwards, so that an operand is folded in after those that are evaluated later than it.
    for (int i = statements.size() - 1; i >= 0; i--) {
      if (statements.get(i) instanceof Stmt.Declare declare
          && declare.variable().origin() != Variable.Origin.USER) {
        if (!inline(statements, i, declare)) {
          coalesce(statements, i, declare);
        }
      }
    }
    return statements;
  }

  /** Turns a block that is left only by its own tests into nested {@code if} statements. */
  private static Stmt structure(Stmt statement) {
    if (!(statement instanceof Stmt.Block block)) {
      return statement;
    }
    Stmt leave = new Stmt.Break(block.label());
    List<Stmt> nested = new ArrayList<>();
    for (int i = block.body().size() - 1; i >= 0; i--) {
      Stmt each = block.body().get(i);
      if (each instanceof Stmt.If test && test.equals(Stmts.when(test.test(), leave))) {
        nested = new ArrayList<>(List.of(new Stmt.If(Exprs.not(test.test()), nested, List.of())));
      } else {
        nested.add(0, each);
      }
    }
    return Stmts.any(nested, leave::equals) ? block : new Stmt.Block(block.label(), nested);
  }

  /** Moves a temporary's value into its one use. */
  private boolean inline(List<Stmt> statements, int at, Stmt.Declare declare) {
    Variable variable = declare.variable();
    Expr value = declare.value();
    if (value == null
        || value instanceof Expr.TwinCall
        || fetchesShadow(value)
        || variable.origin() != Variable.Origin.TEMPORARY
        || mentions.getOrDefault(variable, 0) != 1
        || assigned.contains(variable)
        || !value.type().equals(variable.type())
        || Exprs.size(value) > LONGEST) {
      return false;
    }
    Motion motion = new Motion(value);
    for (int i = at + 1; i < Math.min(statements.size(), at + REACH); i++) {
      Stmt statement = statements.get(i);
      if (statement.expressions().stream()
          .anyMatch(expr -> Exprs.mentions(expr, variable::equals))) {
        if (!motion.canEnter(statement, variable)
            || statement.expressions().stream().mapToInt(Exprs::size).sum() > LONGEST * 4
            || statement.expressions().stream()
                .anyMatch(expr -> Exprs.depth(expr) + Exprs.depth(value) > DEEPEST)) {
          return false;
        }
        statements.set(
            i,
            statement.map(
                expr -> Exprs.substitute(expr, v -> v == variable ? value : null), block -> block));
        statements.remove(at);
        return true;
      }
      if (!motion.canPass(statement)
          || (!statement.blocks().isEmpty()
              && Stmts.mentions(List.of(statement)).containsKey(variable))) {
        return false;
      }
    }
    return false;
  }

  /** The runtime's methods for that are generic, and get their type from a declaration. */
  private static boolean fetchesShadow(Expr value) {
    return value instanceof Expr.Apply
        && value.type().isReference()
        && value.type().leaf() instanceof Special;
  }

  /** Where a variable ends up as the first value of another, uses that other from the start. */
  private void coalesce(List<Stmt> statements, int at, Stmt.Declare declare) {
    Variable variable = declare.variable();
    int seen = 0;
    for (int i = at + 1;
        i < Math.min(statements.size(), at + REACH) && seen < mentions.getOrDefault(variable, 0);
        i++) {
      seen += Stmts.mentions(statements.subList(i, i + 1)).getOrDefault(variable, 0);
      if (statements.get(i) instanceof Stmt.Declare copy
          && variable.read().equals(copy.value())
          && copy.variable().type().equals(variable.type())) {
        Variable kept = copy.variable();
        int last = i;
        while (seen < mentions.getOrDefault(variable, 0) && last + 1 < statements.size()) {
          List<Stmt> next = statements.subList(last + 1, last + 2);
          if (assigned.contains(variable) || Stmts.assigned(next).contains(kept)) {
            return;
          }
          seen += Stmts.mentions(next).getOrDefault(variable, 0);
          last++;
        }
        for (int j = at + 1; j <= last; j++) {
          statements.set(
              j,
              Stmts.mapExpressions(
                      statements.subList(j, j + 1), expr -> rename(expr, variable, kept))
                  .get(0));
        }
        statements.remove(i);
        statements.set(at, new Stmt.Declare(kept, declare.value()));
        mentions.merge(kept, mentions.getOrDefault(variable, 1) - 1, Integer::sum);
        if (assigned.contains(variable)) {
          assigned.add(kept);
        }
        return;
      }
    }
  }

  private static Expr rename(Expr expr, Variable from, Variable to) {
    Expr renamed = Exprs.substitute(expr, variable -> variable == from ? to.read() : null);
    return renamed instanceof Expr.TwinCall call && call.into() == from
        ? new Expr.TwinCall(call.name(), call.operands(), call.type(), to, call.writes())
        : renamed;
  }
}
