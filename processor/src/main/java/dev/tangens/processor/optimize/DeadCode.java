package dev.tangens.processor.optimize;

import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Removes code that control cannot reach, and variables of the compiler's that nothing reads. */
final class DeadCode {
  private final Map<Variable, Integer> reads;
  private boolean changed;

  private DeadCode(List<Stmt> body) {
    reads = Stmts.mentions(body);
    Stmts.walk(
        body,
        statement -> {
          if (statement instanceof Stmt.Assign assign
              && assign.target() instanceof Expr.Local local) {
            reads.merge(local.variable(), -1, Integer::sum);
          }
          for (Expr expr : statement.expressions()) {
            if (expr instanceof Expr.TwinCall call && call.into() != null) {
              reads.merge(call.into(), 1, Integer::sum);
            }
          }
        });
  }

  static List<Stmt> remove(List<Stmt> body) {
    DeadCode pass = new DeadCode(body);
    List<Stmt> result = pass.block(body);
    return pass.changed ? remove(result) : result;
  }

  private List<Stmt> block(List<Stmt> statements) {
    List<Stmt> kept = new ArrayList<>();
    for (Stmt original : statements) {
      Stmt statement = original.mapBlocks(this::block);
      Variable variable =
          statement instanceof Stmt.Declare declare
              ? declare.variable()
              : statement instanceof Stmt.Assign assign
                      && assign.target() instanceof Expr.Local local
                  ? local.variable()
                  : null;
      if (variable != null
          && variable.origin() != Variable.Origin.USER
          && reads.getOrDefault(variable, 0) == 0) {
        changed = true;
        Stmt.Assign definition = Stmts.asAssignment(statement);
        if (definition != null && !Effect.of(definition.value()).atMost(Effect.READS_SHADOW)) {
          kept.add(new Stmt.Evaluate(definition.value()));
        }
      } else if (doesNothing(statement)) {
        changed = true;
      } else {
        kept.add(statement);
      }
      if (!Stmts.completes(statement)) {
        break;
      }
    }
    return kept;
  }

  private static boolean doesNothing(Stmt statement) {
    return statement instanceof Stmt.If branch
        ? branch.then().isEmpty()
            && branch.otherwise().isEmpty()
            && Effect.of(branch.test()) == Effect.PURE
        : statement instanceof Stmt.Assign assign
            && assign.target() instanceof Expr.Local
            && assign.target().equals(assign.value());
  }
}
