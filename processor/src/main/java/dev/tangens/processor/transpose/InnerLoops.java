package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.TapeOp;
import dev.tangens.processor.ir.TermOp;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Writes the two sweeps of a counted loop, in the forms that the JIT does best on. */
record InnerLoops(Range range, Expr first) {
  /** A longer round is not worth a second copy, for when its arrays are the same. */
  private static final int LONGEST = 100;

  /** Returns the forward loop, given the test for a load whose element no earlier round changes. */
  List<Stmt> forward(List<Stmt> round, Predicate<Expr> unchanged) {
    List<Stmt> atOnce = RangeSave.of(round, range, first, unchanged);
    if (atOnce != null) {
      return atOnce;
    }
    return scoped(
        Cursor.around(round, range.most(first), body -> List.of(range.with(first, body))));
  }

  /**
   * Returns the backward loop.
   *
   * @param ascends whether its rounds may come in the original's order
   * @param often whether it is inside another loop
   */
  List<Stmt> backward(List<Stmt> round, boolean ascends, boolean often) {
    List<Stmt> loop = isInnermost(round) ? tuned(round, ascends) : List.of(loop(round, ascends));
    Expr matters = often ? matters(round) : null;
    return matters == null ? loop : List.of(new Stmt.If(matters, loop, List.of()));
  }

  /**
   * Returns a loop whose rounds each have both sweeps of a term. It runs the user's code, so
   * nothing that may throw can move ahead of it.
   */
  List<Stmt> fused(List<Stmt> round) {
    Stmt plain = range.with(first, round);
    if (round.stream().anyMatch(Stmts::leaves)
        || Stmts.any(
            round,
            each ->
                each instanceof Stmt.Loop
                    || (each instanceof Stmt.Assign store && store.target().type().isReference()))
        || Stmts.anyExpression(round, expr -> Cursor.mayMoveTape(expr) && !expr.is(TermOp.PLUS))) {
      return List.of(plain);
    }
    Set<Variable> changing = new HashSet<>(Stmts.assigned(List.of(plain)));
    changing.addAll(Stmts.declared(round));
    Cells cells =
        new Cells(
            round,
            new Cells.Course(
                range.counter().variable(), first, range.last(), range.counter().step()),
            expr ->
                Effect.of(expr).atMost(Effect.READS_SHADOW)
                    && !Exprs.mentions(expr, changing::contains)
                    && !expr.contains(part -> part.type() == Special.DERIVATIVE));
    if (cells.isEmpty() || !cells.onlyAdd()) {
      return List.of(plain);
    }
    List<Stmt> loop =
        Stmts.join(cells.before, Stmts.join(List.of(range.with(first, cells.round)), cells.after));
    return List.of(new Stmt.If(range.runs(first), loop, List.of()));
  }

  private static List<Stmt> scoped(List<Stmt> code) {
    return code.size() == 1 ? code : List.of(new Stmt.Block(new Label("block"), code));
  }

  Stmt loop(List<Stmt> round, boolean ascends) {
    return ascends
        ? range.with(first, round)
        : range.counter().backwards(first, range.test(), range.bound(), round);
  }

  private static boolean isInnermost(List<Stmt> round) {
    return !round.isEmpty()
        && !Stmts.any(round, Stmt.Loop.class::isInstance)
        && !Stmts.anyExpression(round, Cursor::mayMoveTape);
  }

  private List<Stmt> tuned(List<Stmt> round, boolean ascends) {
    Variable counter = range.counter().variable();
    Hoisting hoisting = new Hoisting(round, counter);
    Function<List<Stmt>, List<Stmt>> looped =
        body -> Cursor.around(body, Exprs.integer(0), each -> List.of(loop(each, ascends)));
    List<Stmt> code = looped.apply(hoisting.round);
    int step = range.counter().step();
    Cells cells =
        new Cells(
            hoisting.round,
            ascends
                ? new Cells.Course(counter, first, range.last(), step)
                : new Cells.Course(counter, range.last(), first, -step),
            hoisting::isInvariant);
    if (!cells.isEmpty() && (cells.distinct == null || round.size() <= LONGEST)) {
      List<Stmt> fast =
          Stmts.join(cells.before, Stmts.join(looped.apply(cells.round), cells.after));
      code =
          cells.distinct == null
              ? fast
              : List.of(new Stmt.If(cells.distinct, fast, Stmts.withOwnVariables(code)));
    } else if (hoisting.before.isEmpty()) {
      return scoped(code);
    }
    return List.of(new Stmt.If(range.runs(first), Stmts.join(hoisting.before, code), List.of()));
  }

  /**
   * Returns whether a loop has anything to do, if all it does is spread adjoints that are in
   * variables. Such an adjoint is often zero, as behind a minimum. Returns null for other loops.
   */
  private static @Nullable Expr matters(List<Stmt> round) {
    Set<Variable> own = Stmts.declared(round);
    Set<Expr> weights = new LinkedHashSet<>();
    List<Stmt> all = new ArrayList<>();
    Stmts.walk(round, all::add);
    for (Stmt statement : all) {
      if (Stmts.evaluates(statement, expr -> Cursor.mayMoveTape(expr) || expr.is(TapeOp.RESTORE))
          || (statement instanceof Stmt.Assign assign
              && assign.target().type() != Special.DERIVATIVE
              && !(assign.target() instanceof Expr.Local local
                  && own.contains(local.variable())))) {
        return null;
      }
      List<Expr> read = statement.expressions();
      (Transposition.isIncrement(statement)
              ? read.get(read.size() - 1).operands().subList(1, 2)
              : read)
          .forEach(
              expr ->
                  expr.walk(
                      part -> {
                        if (part.type() == Special.DERIVATIVE
                            && (part instanceof Expr.Element
                                || (part instanceof Expr.Local local
                                    && !own.contains(local.variable())))) {
                          weights.add(part);
                        }
                      }));
    }
    Expr only = weights.size() == 1 ? weights.iterator().next() : null;
    return only instanceof Expr.Local ? TapeOp.MATTERS.of(Primitive.BOOLEAN, only) : null;
  }
}
