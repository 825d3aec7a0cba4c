package dev.tangens.processor.optimize;

import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import java.util.ArrayList;
import java.util.List;

/**
 * Replaces a branch on a constant, as inlining leaves where a flag was passed, by the side that
 * runs. Java counts both sides when it decides what is reachable and what may be thrown, so a
 * branch stays wherever that could change.
 */
final class ConstantBranches {
  private ConstantBranches() {}

  static List<Stmt> apply(List<Stmt> body) {
    return Stmts.any(body, Stmt.Try.class::isInstance) ? body : fold(body);
  }

  private static List<Stmt> fold(List<Stmt> block) {
    List<Stmt> folded = new ArrayList<>();
    for (Stmt original : block) {
      Stmt statement = original.mapBlocks(ConstantBranches::fold);
      folded.addAll(statement instanceof Stmt.If branch ? taken(branch) : List.of(statement));
    }
    return folded;
  }

  private static List<Stmt> taken(Stmt.If branch) {
    boolean holds = branch.test().equals(Exprs.TRUE);
    if (!holds && !branch.test().equals(Exprs.FALSE)) {
      return List.of(branch);
    }
    List<Stmt> kept = holds ? branch.then() : branch.otherwise();
    List<Stmt> dropped = holds ? branch.otherwise() : branch.then();
    boolean jumps =
        Stmts.any(dropped, each -> each instanceof Stmt.Break || each instanceof Stmt.Continue);
    return Stmts.completes(kept) && !jumps ? kept : List.of(branch);
  }
}
