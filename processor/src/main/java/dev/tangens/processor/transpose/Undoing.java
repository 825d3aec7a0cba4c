package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.TapeOp;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.memory.Memory;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Has the backward sweep put back what an array held, so that it can read the array again. That
 * pays where elements are read in deeper loops than they are written in, as in a matrix times a
 * vector.
 */
final class Undoing {
  private final Memory memory;
  private final Map<Integer, Integer> reads = new HashMap<>();
  private final Map<Integer, Integer> writes = new HashMap<>();

  Undoing(Memory memory) {
    this.memory = memory;
  }

  /** Notes how deep a twin's stores are, and the loads that it would have to save. */
  void survey(List<Stmt> body, Position end) {
    Set<Variable> partials = partials(body);
    end.walk(
        body,
        memory,
        (statement, after) -> {
          Expr array = memory.storedArray(statement);
          if (array != null) {
            note(writes, array, after.depth() + (statement instanceof Stmt.Evaluate ? 1 : 0));
          }
          if (Linear.isLinear(statement)
              || (statement instanceof Stmt.Declare declare
                  && partials.contains(declare.variable()))) {
            statement.expressions().forEach(expr -> expr.walk(part -> noteLoad(part, after)));
          }
        });
  }

  private void noteLoad(Expr expr, Position after) {
    if (expr instanceof Expr.Element element
        && element.type() == Primitive.DOUBLE
        && memory.changes(after.later(), element, true)) {
      note(reads, element.array(), after.depth());
    }
  }

  private void note(Map<Integer, Integer> depths, Expr array, int depth) {
    memory.things(array).stream().forEach(thing -> depths.merge(thing, depth, Math::max));
  }

  /** Returns the variables that linear statements read, and those that they are cheaply made of. */
  private static Set<Variable> partials(List<Stmt> body) {
    List<Stmt> all = new ArrayList<>();
    Stmts.walk(body, all::add);
    Collections.reverse(all);
    Set<Variable> partials = new HashSet<>();
    for (Stmt statement : all) {
      if (Linear.isLinear(statement)
          || (statement instanceof Stmt.Declare declare
              && partials.contains(declare.variable())
              && !Stmts.evaluates(statement, Expr.Call.class::isInstance))) {
        partials.addAll(Stmts.mentions(List.of(statement)).keySet());
      }
    }
    return partials;
  }

  /** Returns the arrays whose stores are worth undoing. */
  BitSet chosen() {
    BitSet chosen = new BitSet();
    reads.forEach((thing, depth) -> chosen.set(thing, depth > writes.getOrDefault(thing, depth)));
    return chosen;
  }

  static boolean concerns(Stmt statement, Memory memory) {
    Expr array = memory.storedArray(statement);
    return array != null && memory.isUndone(array);
  }

  /** Returns the sweeps of a store that is undone. */
  static Sweeps sweeps(Stmt store, Steps steps) {
    if (store instanceof Stmt.Assign assign) {
      Expr place = assign.target().map(part -> steps.pin(Exprs.nameFor(part), part));
      // Java evaluates the value before it checks the index.
      Expr value = steps.pin("t", assign.value());
      Expr old = steps.note("old", place);
      return new Sweeps(
          List.of(new Stmt.Assign(place, value)), List.of(new Stmt.Assign(place, old)));
    }
    Expr call = store.expressions().get(0).map(part -> steps.pin(Exprs.nameFor(part), part));
    List<Expr> operands = call.operands();
    Expr[] range =
        switch (operands.size()) {
          case 5 ->
              new Expr[] {
                operands.get(2), operands.get(3), Operator.ADD.of(operands.get(3), operands.get(4))
              };
          case 3, 4 -> operands.subList(0, 3).toArray(Expr[]::new);
          default ->
              new Expr[] {operands.get(0), Exprs.integer(0), new Expr.Length(operands.get(0))};
        };
    return new Sweeps(
        List.of(TapeOp.SAVE_RANGE.run(range), new Stmt.Evaluate(call)),
        List.of(TapeOp.RESTORE_RANGE.run(range)));
  }
}
