package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.memory.Memory;
import dev.tangens.processor.memory.Writes;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Where a statement stands in the whole call.
 *
 * @param later what may be written between it and its backward step
 * @param depth how many loops may be around it, those of callers too
 * @param catching whether an exception from it may be caught
 */
record Position(Writes later, int depth, boolean catching) {
  static final Position START = new Position(Writes.NONE, 0, false);

  /** A recursion is as deep as this. */
  private static final int DEEPEST = 8;

  Position before(Writes writes) {
    return new Position(later.and(writes), depth, catching);
  }

  /** Returns what holds in either of two places. */
  Position or(Position other) {
    return new Position(
        later.and(other.later.unrooted()),
        Math.max(depth, other.depth),
        catching || other.catching);
  }

  Position deeper() {
    return new Position(later, Math.min(DEEPEST, depth + 1), catching);
  }

  /** Given the position after a statement, returns that at the end of its blocks. */
  Position inside(Stmt statement, Memory memory) {
    if (statement instanceof Stmt.Loop) {
      return before(memory.writes(statement)).deeper();
    }
    return statement instanceof Stmt.Switch || statement instanceof Stmt.Try
        ? new Position(
            later.and(memory.writes(statement)), depth, catching || Stmts.catches(statement))
        : this;
  }

  /** Visits the statements of a list that ends here, each with the position after it. */
  void walk(List<Stmt> statements, Memory memory, BiConsumer<Stmt, Position> visitor) {
    List<Writes> writes = memory.writesFrom(statements);
    for (int i = 0; i < statements.size(); i++) {
      Stmt statement = statements.get(i);
      Position after = before(writes.get(i + 1));
      visitor.accept(statement, after);
      statement
          .blocks()
          .forEach(block -> after.inside(statement, memory).walk(block, memory, visitor));
    }
  }
}
