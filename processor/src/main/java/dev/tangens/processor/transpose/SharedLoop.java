package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.TermOp;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.memory.Memory;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The loop of a {@link Sum} whose terms can go to different threads. Every thread runs the whole
 * loop, and skips the part of each round that is another's.
 *
 * @param common the first statements of a round, which later rounds depend on
 * @param term the rest, in which additions to the total go through the runtime
 */
record SharedLoop(Stmt statement, Variable total, List<Stmt> common, List<Stmt> term) {
  /** Returns null if the terms depend on each other. */
  static @Nullable SharedLoop of(Sum sum, Stmt.Loop loop, Memory memory) {
    List<Stmt> round = loop.body();
    int start =
        (int) round.stream().takeWhile(each -> !Linear.works(List.of(each), memory)).count();
    Set<Variable> outer = Stmts.free(List.of(loop));
    // Statements that no other round depends on need not run in every thread.
    while (start > Sum.afterJumps(round)
        && isPrivate(round.subList(start - 1, start), outer, sum, memory)) {
      start--;
    }
    List<Stmt> term = round.subList(start, round.size());
    List<Variable> totals =
        Stmts.assigned(term).stream()
            .filter(each -> outer.contains(each) && each != sum.adjoint())
            .toList();
    if (totals.size() != 1
        || totals.get(0).type() != Primitive.DOUBLE
        || memory.writes(loop).outside() != null
        || !writesOnlyOwn(term, sum, memory)) {
      return null;
    }
    Variable total = totals.get(0);
    Stmt frame = Sum.withRound(sum.statement(), round.subList(0, start));
    boolean onlyAdds =
        !Linear.mentions(frame, total)
            && !Stmts.any(
                term,
                each -> Stmts.evaluates(each, total.read()::equals) && added(each, total) == null);
    return onlyAdds
        ? new SharedLoop(
            sum.statement(), total, round.subList(0, start), throughRuntime(term, total))
        : null;
  }

  private static boolean isPrivate(List<Stmt> code, Set<Variable> outer, Sum sum, Memory memory) {
    return Stmts.assigned(code).stream().noneMatch(outer::contains)
        && writesOnlyOwn(code, sum, memory);
  }

  private static boolean writesOnlyOwn(List<Stmt> code, Sum sum, Memory memory) {
    BitSet written = new BitSet();
    memory.writes(code).places().forEach(write -> written.or(write.things()));
    written.andNot(sum.own());
    return written.isEmpty();
  }

  private static List<Stmt> throughRuntime(List<Stmt> code, Variable total) {
    List<Stmt> result = new ArrayList<>();
    for (Stmt statement : code) {
      Expr value = added(statement, total);
      result.add(
          value == null
              ? statement.mapBlocks(block -> throughRuntime(block, total))
              : new Stmt.Assign(total.read(), value));
    }
    return result;
  }

  /** Returns the new value of the total, if all that a statement does with it is add. */
  private static @Nullable Expr added(Stmt statement, Variable total) {
    return statement instanceof Stmt.Assign assign && assign.target().equals(total.read())
        ? chain(assign.value(), total.read())
        : null;
  }

  private static @Nullable Expr chain(Expr value, Expr total) {
    if (value.equals(total) || !(value.is(Operator.ADD) || value.is(Operator.SUBTRACT))) {
      return value.equals(total) ? total : null;
    }
    boolean swapped = value.is(Operator.ADD) && value.operands().get(1).equals(total);
    Expr before = chain(value.operands().get(swapped ? 1 : 0), total);
    Expr addend = value.operands().get(swapped ? 0 : 1);
    return before == null || addend.contains(total::equals)
        ? null
        : TermOp.PLUS.of(
            Primitive.DOUBLE, before, value.is(Operator.ADD) ? addend : Operator.NEGATE.of(addend));
  }

  /** Returns the loop, given the code for a term and the variables that collect its adjoints. */
  List<Stmt> around(List<Stmt> reversed, Collection<Expr> gains) {
    Stmt mine = new Stmt.If(TermOp.TAKES.of(Primitive.BOOLEAN), reversed, List.of());
    List<Stmt> code = new ArrayList<>();
    code.add(TermOp.SHARE.run(total.read()));
    code.add(Sum.withRound(statement, Stmts.join(common, List.of(mine))));
    code.add(new Stmt.Assign(total.read(), TermOp.TOTAL.of(Primitive.DOUBLE, total.read())));
    gains.forEach(
        gain -> code.add(new Stmt.Assign(gain, TermOp.GATHER.of(Primitive.DOUBLE, gain))));
    return code;
  }
}
