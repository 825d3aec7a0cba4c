package dev.tangens.processor.transpose;

import dev.tangens.processor.activity.Slot;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.memory.Memory;
import dev.tangens.processor.memory.Things;
import dev.tangens.processor.memory.Write;
import dev.tangens.processor.memory.Writes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a loop's steps can run a second time, and what a checkpoint must copy for that.
 */
final class Reruns {
  private final Memory memory;
  private final List<Stmt> code;
  private final Writes own;
  private final Writes later;

  /** Takes a loop after {@link Journal} has seen it, and what is written from its start on. */
  Reruns(Stmt.Loop loop, Writes later, Memory memory) {
    this.memory = memory;
    this.code = memory.reached(List.of(loop));
    this.own = memory.writes(loop);
    this.later = later;
  }

  /** Returns why they cannot, in words that can follow "since it", or null if they can. */
  @Nullable String obstacle() {
    if (Stmts.anyExpression(
        code, expr -> expr instanceof Expr.Apply && memory.writes(expr).outside() != null)) {
      return "calls a solver or a jar's twin that may have side effects";
    }
    for (Expr expr : Journal.skipped(code)) {
      Writes writes = memory.writes(expr);
      // The runtime checks the tape of a second run, but cannot check arrays that are read again.
      boolean unchecked =
          own.any(Write::undone) && writes.any(each -> each.slot() == null || isDirect(each));
      if (unchecked || writes.any(each -> each.things().length() > 1)) {
        return writes.outside() + ", and that may also change its data";
      }
    }
    for (Expr expr : Journal.remembered(code)) {
      BitSet things = memory.things(expr);
      if (things.length() > 1 || (!things.isEmpty() && own.any(Reruns::isDirect))) {
        return memory.writes(expr).outside() + ", and may change what that gives";
      }
    }
    return caught();
  }

  /** The journal keeps no exceptions, so a second run would miss the way to their handler. */
  private @Nullable String caught() {
    List<Stmt> tried = new ArrayList<>();
    Stmts.walk(
        code, each -> tried.addAll(Stmts.catches(each) ? ((Stmt.Try) each).body() : List.of()));
    for (Expr expr : Journal.skipped(memory.reached(tried))) {
      Stmt alone = new Stmt.Evaluate(expr);
      Writes writes = memory.writes(alone);
      // A call that only logs is taken not to throw.
      boolean throwing =
          writes.places().isEmpty()
              ? Stmts.any(memory.reached(List.of(alone)), Stmt.Throw.class::isInstance)
              : expr.contains(Expr.Call.class::isInstance);
      if (throwing) {
        return "catches exceptions from code with side effects";
      }
    }
    return null;
  }

  /**
   * Returns whether a store is to a field or an element of an older object, in code that is seen.
   */
  private static boolean isDirect(Write write) {
    return write.isOlder()
        && write.slot() != null
        && !write.slot().equals(Things.INSIDE)
        && !(write.slot() instanceof Slot.Member member && member.field().has(Trait.STATIC));
  }

  /** Returns whether a checkpoint must copy what an expression leads to. */
  boolean changes(Expr value) {
    BitSet reach = memory.reach(value);
    boolean older = reach.get(Things.OLDER);
    reach.clear(Things.OLDER);
    return later.any(write -> write.things().intersects(reach) || (older && isDirect(write)));
  }

  /** Returns the static fields that lead to something that a checkpoint must copy. */
  List<Expr> statics() {
    Set<Expr> statics = new LinkedHashSet<>();
    Stmts.walkExpressions(
        code,
        expr -> {
          if (Memory.staticField(expr) != null && changes(expr)) {
            statics.add(Exprs.unplaced(expr));
          }
        });
    return List.copyOf(statics);
  }
}
