package dev.tangens.processor.linearize;

import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Variable;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds state that a method reads and then moves on, such as a counter, and that its rule reads
 * too. Whether the rule wants it from before the call or after cannot be told.
 */
final class AdvancedState {
  private AdvancedState() {}

  /**
   * Returns its name, if there is any. Both bodies take the same parameters, one of which is the
   * input.
   */
  static Optional<String> between(Body method, Body rule, int input) {
    Set<Object> read = new HashSet<>();
    Set<Object> advanced = new LinkedHashSet<>();
    Set<Variable> inputs = new HashSet<>(method.parameters());
    inputs.removeIf(parameter -> !parameter.type().isFloating());
    inputs.add(method.parameters().get(input));
    Set<Object> reset = new HashSet<>();
    Stmts.walk(
        method.statements(),
        statement -> {
          Stmt.Assign store = Stmts.asAssignment(statement);
          (store == null ? statement.expressions() : List.of(store.value()))
              .forEach(expr -> expr.walk(part -> placeOf(part, method).ifPresent(read::add)));
          // What depends on an input is a result of this call, which the rule may well reuse.
          if (store != null && Exprs.mentions(store.value(), inputs::contains)) {
            inputs.addAll(
                store.target() instanceof Expr.Local local ? Set.of(local.variable()) : Set.of());
          } else if (store != null) {
            placeOf(store.target(), method)
                .filter(place -> !reset.contains(place))
                .ifPresent(place -> (read.contains(place) ? advanced : reset).add(place));
          }
        });
    Set<Object> used = new HashSet<>();
    Stmts.walkExpressions(rule.statements(), expr -> placeOf(expr, rule).ifPresent(used::add));
    return advanced.stream()
        .filter(used::contains)
        .findFirst()
        .map(
            place ->
                place instanceof Integer position
                    ? method.parameters().get(position).name()
                    : place.toString());
  }

  /** Returns the field, or the position of the array parameter, that holds a number. */
  private static Optional<Object> placeOf(Expr expr, Body body) {
    if (expr.type().isReference()) {
      return Optional.empty();
    }
    Expr holder = expr;
    while (holder instanceof Expr.Element element) {
      holder = element.array();
    }
    if (holder instanceof Expr.Member member) {
      return Optional.of(member.field());
    }
    return holder != expr
            && holder instanceof Expr.Local array
            && body.parameters().contains(array.variable())
        ? Optional.of(body.parameters().indexOf(array.variable()))
        : Optional.empty();
  }
}
