package dev.tangens.processor.optimize;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Goes straight to the shadow of an object in an object, where both are new in this twin. */
final class Links {
  private final Set<Variable> assigned;
  private final Set<Variable> fresh = new HashSet<>();
  private final Map<Shadows.Link, Expr> targets = new HashMap<>();

  /** For each shadow, the mentions of it that might see or change a link. */
  private final Map<Variable, Integer> others;

  private Links(List<Stmt> body) {
    this.assigned = Stmts.assigned(body);
    this.others = Stmts.mentions(body);
  }

  static List<Stmt> apply(List<Stmt> body) {
    Links links = new Links(body);
    links.find(body);
    links.targets.keySet().removeIf(link -> links.others.getOrDefault(link.owner(), 0) > 0);
    return links.targets.isEmpty() ? body : links.block(body);
  }

  private void find(List<Stmt> statements) {
    // A link that is made in the block of its shadow holds for all that follows.
    Set<Variable> own = new HashSet<>();
    for (Stmt statement : statements) {
      if (statement instanceof Stmt.Declare declare
          && Shadows.classOfNew(declare.value()) != null
          && !assigned.contains(declare.variable())) {
        own.add(declare.variable());
        fresh.add(declare.variable());
      }
      Shadows.Link made =
          statement instanceof Stmt.Assign store ? Shadows.link(store.target()) : null;
      if (made == null) {
        statement.expressions().forEach(expr -> expr.walk(this::account));
      } else if (own.contains(made.owner())
          && statement.expressions().get(1) instanceof Expr.Local target
          && fresh.contains(target.variable())
          && targets.putIfAbsent(made, target) == null) {
        others.merge(made.owner(), -1, Integer::sum);
      }
      statement.blocks().forEach(this::find);
    }
  }

  private void account(Expr expr) {
    Shadows.Link link = Shadows.link(expr);
    Variable owner =
        link != null && targets.containsKey(link) && expr.type() == Special.FIELDS
            ? link.owner()
            : Shadows.ownerOfNumber(expr);
    if (owner != null) {
      others.merge(owner, -1, Integer::sum);
    }
  }

  private List<Stmt> block(List<Stmt> statements) {
    List<Stmt> kept = new ArrayList<>();
    for (Stmt statement : statements) {
      if (!(statement instanceof Stmt.Assign store
          && targets.containsKey(Shadows.link(store.target())))) {
        kept.add(statement.map(this::follow, this::block));
      }
    }
    return kept;
  }

  private Expr follow(Expr expr) {
    Expr target = targets.get(Shadows.link(expr));
    return target == null ? expr.map(this::follow) : target;
  }
}
