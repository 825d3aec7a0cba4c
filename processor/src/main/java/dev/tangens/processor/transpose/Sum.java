package dev.tangens.processor.transpose;

import dev.tangens.processor.activity.Slot;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.LinearOp;
import dev.tangens.processor.ir.Op;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.memory.Memory;
import dev.tangens.processor.memory.Things;
import dev.tangens.processor.memory.Write;
import dev.tangens.processor.memory.Writes;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A loop, a branch or a block from which derivatives leave only by being added to one variable.
 *
 * @param statement the same, with any checks that this rests on
 * @param adjoint that variable
 * @param sources the other derivatives in variables that it reads
 * @param shadows whether it uses any in arrays or objects
 * @param own what it may write that no other round sees
 */
record Sum(Stmt statement, Variable adjoint, List<Variable> sources, boolean shadows, BitSet own) {
  /** These move derivatives or shadows with no store that shows where. */
  private static final Set<Op> UNSEEN_STORES =
      Set.of(
          LinearOp.UNFLATTEN,
          LinearOp.RECEIVE,
          LinearOp.COPY_ANY,
          ShadowOp.SHARE,
          ShadowOp.VIEW,
          ShadowOp.REFRESH,
          ShadowOp.REFRESH_VIEWS,
          ShadowOp.STATIC_FIELD);

  static @Nullable Sum of(Stmt whole, Scratch scratch, Memory memory) {
    List<Stmt> list = List.of(whole);
    Set<Variable> free = Stmts.free(list);
    List<Variable> carried = Stmts.assigned(list).stream().filter(free::contains).toList();
    List<Variable> sums =
        carried.stream().filter(each -> each.type() == Special.DERIVATIVE).toList();
    if (sums.size() != 1
        || carried.stream().anyMatch(each -> each.type().isReference())
        || Stmts.leaves(whole)
        || !onlyAdds(list, sums.get(0))
        || !hasPlainRounds(whole, memory)) {
      return null;
    }
    List<Stmt> code = memory.reached(list);
    if (Stmts.any(code, Stmts::catches)
        || Stmts.anyExpression(
            list, expr -> expr.is(ShadowOp.RETURN_SHADOW) || expr.is(ShadowOp.RETURNED))
        || Stmts.anyExpression(
            code, expr -> expr instanceof Expr.Apply apply && UNSEEN_STORES.contains(apply.op()))) {
      return null;
    }
    Writes writes = memory.writes(whole);
    BitSet shared = new BitSet();
    shared.set(Things.OLDER);
    BitSet own = new BitSet();
    Stmt checked = whole;
    for (Variable variable : free) {
      BitSet reach = memory.reach(variable.read());
      Stmt.Loop loop = loop(checked);
      List<Stmt> round =
          loop != null && writes.any(write -> write.things().intersects(reach))
              ? scratch.refilled(loop.body(), variable)
              : null;
      (round == null ? shared : own).or(reach);
      checked = round == null ? checked : withRound(checked, round);
    }
    writes.places().forEach(write -> own.or(write.things()));
    own.andNot(shared);
    if (writes.any(write -> carriesDerivatives(write) && write.things().intersects(shared))) {
      return null;
    }
    return new Sum(
        checked,
        sums.get(0),
        free.stream()
            .filter(each -> each.type() == Special.DERIVATIVE && each != sums.get(0))
            .toList(),
        Stmts.anyExpression(
            code,
            expr ->
                expr.type().isReference()
                    && expr.type().leaf() instanceof Special
                    && expr.type() != Special.NULL),
        own);
  }

  /** Returns whether a store may change a number or a reference, in code that can be seen. */
  private static boolean carriesDerivatives(Write write) {
    return write.changesNumber()
        || (write.slot() instanceof Slot.Member member && member.field().type().isReference())
        || (write.slot() instanceof Slot.Elements elements
            && elements.type().isReference()
            && write.things().length() > 1);
  }

  static boolean onlyAdds(List<Stmt> statements, Variable sum) {
    return !Stmts.any(
        statements,
        each -> Stmts.evaluates(each, sum.read()::equals) && Linear.increment(each, sum) == null);
  }

  /** Returns whether all that has a backward step comes after the last jump in each round. */
  private static boolean hasPlainRounds(Stmt whole, Memory memory) {
    Stmt.Loop loop = loop(whole);
    if (loop != null) {
      Stmt frame = withRound(whole, List.of());
      return !Linear.works(List.of(frame), memory) && isPlain(loop.body(), memory);
    }
    return (whole instanceof Stmt.If || whole instanceof Stmt.Block)
        && !Tape.logs(whole)
        && whole.blocks().stream().allMatch(block -> isPlain(block, memory));
  }

  private static boolean isPlain(List<Stmt> round, Memory memory) {
    return !Linear.works(round.subList(0, afterJumps(round)), memory);
  }

  /** Returns the index of the first statement after which none may leave the list. */
  static int afterJumps(List<Stmt> round) {
    int end = round.size();
    while (end > 0 && !Stmts.leaves(round.get(end - 1))) {
      end--;
    }
    return end;
  }

  /** Returns the loop that a statement is, with or without the declaration of its variable. */
  static Stmt.@Nullable Loop loop(Stmt statement) {
    return Stmts.isFor(statement)
        ? (Stmt.Loop) statement.blocks().get(0).get(1)
        : statement instanceof Stmt.Loop loop ? loop : null;
  }

  /** Returns such a statement with another body. */
  static Stmt withRound(Stmt statement, List<Stmt> round) {
    if (statement instanceof Stmt.Loop loop) {
      return new Stmt.Loop(loop.label(), loop.test(), round, loop.update());
    }
    return statement.mapBlocks(parts -> List.of(parts.get(0), withRound(parts.get(1), round)));
  }

  /**
   * Returns whether the adjoint of a derivative is sure to be 1 where some statements begin.
   *
   * @param units the places whose adjoint is 1 where they end, and which they only add to
   */
  static boolean hasUnitWeight(Expr place, List<Stmt> rest, Set<Expr> units) {
    if (units.contains(place) || !(place instanceof Expr.Local local)) {
      return units.contains(place);
    }
    Variable sum = local.variable();
    for (int i = 0; i < rest.size(); i++) {
      if (!onlyAdds(rest.subList(i, i + 1), sum)) {
        Stmt.Assign use = Stmts.asAssignment(rest.get(i));
        Expr others = use == null ? null : Transposition.without(use.value(), place);
        List<Stmt> after = rest.subList(i + 1, rest.size());
        return use != null
            && others != null
            && !others.contains(place::equals)
            && !use.target().equals(place)
            && !Stmts.mentions(after).containsKey(sum)
            && hasUnitWeight(use.target(), after, units);
      }
    }
    return false;
  }
}
