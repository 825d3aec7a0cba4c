package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.JournalOp;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.memory.Memory;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps the side effects in a loop from happening twice. When steps run again from a checkpoint,
 * whatever reaches outside the call is left out, and gives what it gave the first time.
 */
final class Journal {
  private static final Expr IS_RERUN = JournalOp.IS_RERUN.of(Primitive.BOOLEAN);

  private final Memory memory;

  /** How many places give objects. One that gives the same again takes no more memory. */
  private int sites;

  Journal(Memory memory) {
    this.memory = memory;
  }

  List<Stmt> apply(List<Stmt> statements, boolean inLoop) {
    if (memory.writes(statements).outside() == null) {
      return statements;
    }
    List<Stmt> result = new ArrayList<>();
    for (Stmt statement : statements) {
      boolean repeats = inLoop || statement instanceof Stmt.Loop;
      if (repeats && isOnlyEffect(statement)) {
        result.add(Stmts.when(Exprs.not(IS_RERUN), statement));
      } else {
        result.add(
            statement.map(expr -> repeats ? noted(expr) : expr, block -> apply(block, repeats)));
      }
    }
    return result;
  }

  /** Returns the expressions in some code whose values are kept for a second run. */
  static List<Expr> remembered(List<Stmt> code) {
    List<Expr> found = new ArrayList<>();
    Stmts.walkExpressions(
        code,
        expr -> {
          if (expr.is(JournalOp.REMEMBER)) {
            found.add(expr.operands().get(0));
          }
        });
    return found;
  }

  /** Returns those, and all others that a second run leaves out. */
  static List<Expr> skipped(List<Stmt> code) {
    List<Expr> found = remembered(code);
    Stmts.walk(
        code,
        statement -> {
          if (statement instanceof Stmt.If branch && branch.test().equals(Exprs.not(IS_RERUN))) {
            branch.then().forEach(each -> found.addAll(each.expressions()));
          }
        });
    return found;
  }

  private boolean isOnlyEffect(Stmt statement) {
    return statement instanceof Stmt.Assign assign
        ? assign.target() instanceof Expr.Member member
            && (member.operands().isEmpty() || member.field().has(Trait.VOLATILE))
        : statement instanceof Stmt.Evaluate evaluate && reachesOutside(evaluate.value());
  }

  private boolean reachesOutside(Expr expr) {
    return !(expr instanceof Expr.TwinCall || expr instanceof Expr.Apply)
        && memory.writes(expr).outside() != null;
  }

  private Expr noted(Expr expr) {
    if (!reachesOutside(expr)) {
      return expr.map(this::noted);
    }
    Type stored = Tape.stored(expr.type());
    Expr recall = JournalOp.RECALL.of(stored);
    Expr remember = JournalOp.REMEMBER.of(stored, expr);
    if (stored.isReference()) {
      Expr site = Exprs.integer(sites++);
      recall = JournalOp.RECALL.of(stored, site);
      remember = JournalOp.REMEMBER.of(stored, expr, site);
    }
    return Tape.narrowed(expr.type(), new Expr.Conditional(IS_RERUN, recall, remember, stored));
  }
}
