package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.memory.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reverses a loop, given the way to reverse its body. */
record Loops(
    Surroundings surroundings, Steps steps, BiFunction<List<Stmt>, Position, Sweeps> bodies) {
  /**
   * Returns null for any other statement, and for a {@code for} that is just a block with a loop.
   */
  @Nullable Sweeps of(Stmt statement, Position after) {
    if (statement instanceof Stmt.Loop loop) {
      return general(loop, after);
    }
    Range range = Range.of(statement);
    Memory memory = surroundings.memory;
    return range == null
            || Linear.works(List.of(range.with(range.first(), List.of())), memory)
            || !steps.isRepeatable(range.bound())
            || (after.catching() && Exceptions.mayThrow(statement, memory))
        ? null
        : counted(range, after);
  }

  private Sweeps rounds(Stmt.Loop loop, Position after) {
    Position inside = after.inside(loop, surroundings.memory);
    Sweeps body = bodies.apply(loop.body(), inside);
    return surroundings.isPlain()
        ? body
        : Checkpoints.around(loop, body, steps, inside, surroundings);
  }

  /** A loop whose range is known beforehand takes no record of its course. */
  private Sweeps counted(Range range, Position after) {
    Set<Variable> moving = Stmts.assigned(range.loop().body());
    boolean again =
        steps.isRepeatable(range.first()) && !Exprs.mentions(range.first(), moving::contains);
    Expr first = again ? range.first() : steps.pin("first", range.first());
    Sweeps body = rounds(range.loop(), after);
    Memory memory = surroundings.memory;
    InnerLoops loops = new InnerLoops(range, first);
    if (surroundings.isPlain()) {
      return new Sweeps(
          List.of(range.with(first, body.forward())), List.of(loops.loop(body.backward(), false)));
    }
    return new Sweeps(
        loops.forward(
            body.forward(), load -> !memory.changes(memory.writes(range.loop()), load, true)),
        loops.backward(
            body.backward(), commute(body.backward(), range.index()), after.depth() > 0));
  }

  /**
   * Returns whether the rounds of a backward loop may run in any order, and so in the original's,
   * which the JIT can vectorise. Each either reads no adjoint in memory, or keeps to its own index.
   */
  private static boolean commute(List<Stmt> round, Expr index) {
    Set<Variable> own = Stmts.declared(round);
    List<Expr> read = new ArrayList<>();
    List<Expr> increased = new ArrayList<>();
    Consumer<Expr> reads =
        expr ->
            expr.walk(
                part ->
                    read.addAll(
                        part.type() == Special.DERIVATIVE && !Forms.isArithmetic(part)
                            ? List.of(part)
                            : List.of()));
    List<Stmt> all = new ArrayList<>();
    Stmts.walk(round, all::add);
    for (Stmt statement : all) {
      if (Stmts.evaluates(
          statement,
          expr ->
              expr instanceof Expr.TwinCall
                  || (expr instanceof Expr.Apply && Effect.own(expr) == Effect.WRITES))) {
        return false;
      }
      if (!(statement instanceof Stmt.Assign assign)
          || (assign.target() instanceof Expr.Local local && own.contains(local.variable()))) {
        statement.expressions().forEach(reads);
      } else if (Transposition.isIncrement(assign)) {
        increased.add(assign.target());
        reads.accept(assign.value().operands().get(1));
      } else if (assign.target() instanceof Expr.Element
          && assign.target().type() == Special.DERIVATIVE) {
        statement.expressions().forEach(reads);
      } else {
        return false;
      }
    }
    Predicate<Expr> inMemory = Expr.Element.class::isInstance;
    return increased.stream().noneMatch(place -> !inMemory.test(place) && read.contains(place))
        && (read.stream().noneMatch(inMemory)
            || Stream.concat(read.stream(), increased.stream())
                .filter(inMemory)
                .allMatch(place -> place.operands().get(1).equals(index)));
  }

  private Sweeps general(Stmt.Loop loop, Position after) {
    Expr trips = steps.note("trips", Exprs.cast(Primitive.LONG, Exprs.integer(0)));
    Expr one = Exprs.cast(Primitive.LONG, Exprs.integer(1));
    Sweeps body = rounds(Stmts.withUpdateInBody(loop), after);
    return new Sweeps(
        List.of(
            new Stmt.Loop(
                loop.label(),
                loop.test(),
                Stmts.join(
                    List.of(new Stmt.Assign(trips, Operator.ADD.of(trips, one))), body.forward()),
                List.of())),
        List.of(
            new Stmt.Loop(
                new Label("backwards"),
                Operator.AT_LEAST.of(trips, one),
                body.backward(),
                List.of(new Stmt.Assign(trips, Operator.SUBTRACT.of(trips, one))))));
  }
}
