package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.TapeOp;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Saves by one copy, before a loop, the elements that it would save one in each round. The loop is
 * then the original's again, which the JIT may vectorise.
 */
final class RangeSave {
  private RangeSave() {}

  /**
   * Returns null for a loop that saves anything else.
   *
   * @param unchanged whether a load gives the same throughout the loop
   */
  static @Nullable List<Stmt> of(
      List<Stmt> round, Range range, Expr first, Predicate<Expr> unchanged) {
    int last = round.size() - 1;
    if (last < 0
        || range.counter().step() != 1
        || !(round.get(last) instanceof Stmt.Evaluate save && save.value().is(TapeOp.SAVE))) {
      return null;
    }
    List<Stmt> rest = round.subList(0, last);
    if (!rest.stream().allMatch(RangeSave::isPlain)) {
      return null;
    }
    Set<Variable> assigned = Stmts.assigned(rest);
    Map<Variable, Expr> values = new HashMap<>();
    Expr.Element saved = null;
    List<Expr> stores = new ArrayList<>();
    for (Stmt statement : rest) {
      Stmt.Assign store = Objects.requireNonNull(Stmts.asAssignment(statement));
      Expr value = Exprs.substitute(store.value(), values::get);
      if (store.target() instanceof Expr.Element) {
        stores.add(Exprs.substitute(store.target(), values::get));
      } else if (store.target() instanceof Expr.Local local
          && !assigned.contains(local.variable())) {
        if (local.equals(save.value().operands().get(0))
            && stores.isEmpty()
            && value instanceof Expr.Element element) {
          saved = element;
        } else if (local.type() == Primitive.INT || local.type().isReference()) {
          values.put(local.variable(), value);
        }
      }
    }
    if (saved == null || saved.type() != Primitive.DOUBLE) {
      return null;
    }
    Index index = Index.of(saved.index());
    Variable counter = range.counter().variable();
    Set<Variable> changing = new HashSet<>(assigned);
    changing.addAll(Stmts.declared(rest));
    changing.add(counter);
    Predicate<Expr> invariant =
        expr ->
            !Exprs.mentions(expr, changing::contains)
                && !expr.contains(
                    part -> part instanceof Expr.Element && part.type() == Primitive.DOUBLE);
    // A store at the load's own index comes after it, whatever the array.
    if (!invariant.test(saved.array())
        || !index.follows(counter, invariant)
        || !(unchanged.test(saved)
            || stores.stream()
                .allMatch(store -> Index.of(store.operands().get(1)).equals(index)))) {
      return null;
    }
    Expr from = Exprs.substitute(saved.index(), each -> each == counter ? first : null);
    Expr to = Exprs.substitute(saved.index(), each -> each == counter ? range.last() : null);
    Stmt copy = TapeOp.SAVE_RANGE.run(saved.array(), Index.plus(from, 0), Index.plus(to, 1));
    return List.of(
        new Stmt.If(range.runs(first), List.of(copy, range.with(first, rest)), List.of()));
  }

  /** Returns whether a statement only sets a variable, or an element that is a number. */
  private static boolean isPlain(Stmt statement) {
    Stmt.Assign store = Stmts.asAssignment(statement);
    return store != null
        && (store.target() instanceof Expr.Local
            || (store.target() instanceof Expr.Element
                && store.target().type() == Primitive.DOUBLE))
        && statement.expressions().stream().noneMatch(Effect::disturbsHeap);
  }
}
