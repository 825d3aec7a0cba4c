package dev.tangens.processor.ir;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The code of a method or constructor.
 *
 * @param parameters the receiver first, if there is one
 */
public record Body(Method method, List<Variable> parameters, List<Stmt> statements, Place place) {
  /**
   * Returns the position of the parameter that goes into each field, if this constructor does
   * nothing but store parameters.
   */
  public @Nullable Map<Field, Integer> plainStores() {
    Expr self = parameters.get(0).read();
    Map<Field, Integer> stores = new LinkedHashMap<>();
    for (Stmt statement : statements) {
      if (!(statement instanceof Stmt.Assign store
          && store.target() instanceof Expr.Member member
          && member.operands().equals(List.of(self))
          && store.value() instanceof Expr.Local parameter
          && !parameter.equals(self))) {
        return null;
      }
      stores.put(member.field(), parameters.indexOf(parameter.variable()));
    }
    return stores;
  }

  /** Returns whether a constructor hands its unfinished object to any method. */
  public boolean passesSelf() {
    Expr self = parameters.get(0).read();
    return Stmts.any(
        statements,
        statement ->
            Stmts.evaluates(
                statement,
                part ->
                    part instanceof Expr.Call call
                        && !call.equals(Stmts.chained(statement))
                        && call.operands().contains(self)));
  }

  /** Returns whether the first thing done to an array's elements is to update them in place. */
  public boolean updates(Variable array) {
    List<Boolean> stores = new ArrayList<>();
    Stmts.walk(
        statements,
        statement -> {
          if (statement instanceof Stmt.Assign store && isIn(store.target(), array)) {
            stores.add(store.value().contains(part -> isIn(part, array)));
          } else if (statement instanceof Stmt.Declare read && read.value() != null) {
            stores.addAll(
                read.value().contains(part -> isIn(part, array)) ? List.of(true) : List.of());
          } else if (statement instanceof Stmt.Evaluate call
              && Exprs.mentions(call.value(), array::equals)) {
            stores.add(false);
          }
        });
    return !stores.isEmpty() && stores.get(0);
  }

  /**
   * Returns whether nothing is done with an array but to take its length and store numbers in it.
   */
  public boolean onlyWrites(Variable array) {
    int[] others = {Stmts.mentions(statements).getOrDefault(array, 0)};
    List<Expr> itself = List.of(array.read());
    Stmts.walkExpressions(
        statements,
        expr -> others[0] -= expr instanceof Expr.Length && expr.operands().equals(itself) ? 1 : 0);
    Stmts.walk(
        statements,
        statement -> {
          if (statement instanceof Stmt.Assign store
              && isIn(store.target(), array)
              && store.target().operands().get(0).equals(array.read())) {
            others[0]--;
          }
        });
    return others[0] == 0;
  }

  private static boolean isIn(Expr place, Variable array) {
    return place instanceof Expr.Element element
        && element.type().isFloating()
        && Exprs.mentions(element.array(), array::equals);
  }
}
