package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.LinearOp;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.TapeOp;
import dev.tangens.processor.ir.TermOp;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.memory.PointsTo;
import dev.tangens.processor.memory.Write;
import dev.tangens.processor.memory.Writes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reverses a {@link Sum} within the forward sweep: each term straight after it has run, with weight
 * 1. Its values are then still in their variables, and the tape holds no more than one term. The
 * backward sweep only scales what the terms have left by the weight of the sum.
 */
final class Terms {
  private final Sum sum;
  private final Position position;
  private final Surroundings surroundings;
  private final Map<Variable, Expr> gains = new LinkedHashMap<>();

  private Terms(Sum sum, Position position, Surroundings surroundings) {
    this.sum = sum;
    this.position = position;
    this.surroundings = surroundings;
  }

  /**
   * Returns the sweeps of a statement, or null if it is to be reversed as a whole.
   *
   * @param rest what follows it in its list
   * @param units the derivatives whose adjoint is 1 at the end of that list
   */
  static @Nullable Sweeps of(
      Sum sum,
      List<Stmt> rest,
      Set<Expr> units,
      Position after,
      Steps steps,
      Surroundings surroundings) {
    Stmt.Loop loop = Sum.loop(sum.statement());
    boolean inTerm = units.stream().anyMatch(Expr.Local.class::isInstance);
    boolean outermost = after.depth() == 0;
    // Adjoints can stay in their shadows if they need no scaling, and no later step takes them.
    boolean inPlace =
        Sum.hasUnitWeight(sum.adjoint().read(), rest, units)
            && !after.later().any(Write::changesNumber)
            && !Stmts.anyExpression(
                surroundings.memory.reached(rest),
                expr ->
                    expr.is(LinearOp.UNFLATTEN)
                        || expr.is(LinearOp.RECEIVE)
                        || expr.is(LinearOp.COPY_ANY))
            && (inTerm
                || !Stmts.any(surroundings.memory.reached(rest), Stmt.Loop.class::isInstance));
    boolean setsAside = sum.shadows() && !inPlace;
    if (loop == null
        ? !inTerm || setsAside
        : setsAside && !(outermost && isCostly(loop) && !surroundings.isPlain())) {
      return null;
    }
    return new Terms(sum, after, surroundings).sweeps(steps, setsAside);
  }

  /** Setting adjoints aside takes a few passes over them, as a plain backward loop does. */
  private static boolean isCostly(Stmt.Loop loop) {
    return Stmts.any(loop.body(), Stmt.Loop.class::isInstance)
        || Stmts.anyExpression(
            loop.body(), expr -> expr instanceof Expr.Call || expr instanceof Expr.TwinCall);
  }

  private Sweeps sweeps(Steps steps, boolean setsAside) {
    List<Stmt> backward = new ArrayList<>();
    Expr weight = sum.adjoint().read();
    for (Variable source : sum.sources()) {
      Expr gain = steps.note(source.name() + "Terms", Exprs.real(0));
      gains.put(source, gain);
      backward.add(
          new Stmt.Assign(
              source.read(), Operator.ADD.of(source.read(), Operator.MULTIPLY.of(gain, weight))));
    }
    Stmt.Loop loop = Sum.loop(sum.statement());
    List<Stmt> forward = new ArrayList<>();
    if (loop == null) {
      forward.add(sum.statement().mapBlocks(block -> term(block, position.depth())));
    } else if (surroundings.isPlain()) {
      forward.add(Sum.withRound(sum.statement(), term(loop.body(), position.deeper().depth())));
    } else if (position.depth() > 0) {
      forward.addAll(looped(term(loop.body(), position.deeper().depth()), steps));
    } else {
      forward.addAll(outermost(loop));
    }
    if (setsAside) {
      forward.add(TermOp.SET_ASIDE.run());
      backward.add(TermOp.ADD_BACK.run(weight));
    }
    return new Sweeps(forward, backward);
  }

  private List<Stmt> looped(List<Stmt> round, Steps steps) {
    Range range = Range.of(sum.statement());
    Set<Variable> moving = Stmts.assigned(round);
    return range != null
            && Stream.of(range.first(), range.bound())
                .allMatch(end -> steps.isRepeatable(end) && !Exprs.mentions(end, moving::contains))
        ? new InnerLoops(range, range.first()).fused(round)
        : List.of(Sum.withRound(sum.statement(), round));
  }

  /** Such a loop gives each term the memory of the one before, and may be shared among threads. */
  private List<Stmt> outermost(Stmt.Loop loop) {
    SharedLoop shared = SharedLoop.of(sum, loop, surroundings.memory);
    List<Stmt> term = term(shared == null ? loop.body() : shared.term(), 1);
    boolean keepsMemory =
        Stmts.anyExpression(
            term,
            expr ->
                expr instanceof Expr.TwinCall
                    || expr.is(TapeOp.MARK)
                    || (expr instanceof Expr.Apply apply && PointsTo.makes(apply)));
    if (keepsMemory) {
      term = Stmts.join(term, List.of(TermOp.NEXT.run()));
    }
    List<Stmt> code =
        new ArrayList<>(keepsMemory || shared != null ? List.of(TermOp.BEGIN.run()) : List.of());
    code.addAll(
        shared == null
            ? List.of(Sum.withRound(sum.statement(), term))
            : shared.around(term, gains.values()));
    return code;
  }

  private List<Stmt> term(List<Stmt> round, int depth) {
    int start = Sum.afterJumps(round);
    List<Stmt> body = round.subList(start, round.size());
    Sweeps sweeps =
        Reversal.ofTerm(body, surroundings, sum.adjoint(), new Position(Writes.NONE, depth, false));
    List<Stmt> code = new ArrayList<>(round.subList(0, start));
    code.addAll(sweeps.forward());
    if (!Stmts.completes(code)) {
      return code;
    }
    Map<Variable, Expr> renamed = new HashMap<>(gains);
    renamed.put(sum.adjoint(), Exprs.real(1));
    // The backward sweep winds variables back, and the next round must not see that.
    Set<Variable> outer = Stmts.free(body);
    surroundings.saved.addAll(Stmts.free(sweeps.backward()));
    for (Variable variable : Stmts.assigned(sweeps.backward())) {
      if (outer.contains(variable) && variable.type() != Special.DERIVATIVE) {
        Variable copy = Variable.named(variable.name(), variable.type());
        code.add(new Stmt.Declare(copy, variable.read()));
        renamed.put(variable, copy.read());
      }
    }
    code.addAll(
        Stmts.mapExpressions(
            Stmts.rename(Stmts.withOwnVariables(sweeps.backward()), renamed), Terms::withoutOnes));
    return code;
  }

  private static Expr withoutOnes(Expr expr) {
    Expr inner = expr.map(Terms::withoutOnes);
    return inner.is(Operator.MULTIPLY) && inner.operands().get(1).equals(Exprs.real(1))
        ? Exprs.cast(Primitive.DOUBLE, inner.operands().get(0))
        : inner;
  }
}
