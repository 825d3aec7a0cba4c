package dev.tangens.processor.optimize;

import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Keeps the derivatives of an object's fields in variables, if its shadow goes nowhere. */
final class ScalarReplacement {
  private final Map<Variable, Map<Integer, Variable>> parts = new HashMap<>();

  private ScalarReplacement() {}

  static List<Stmt> apply(List<Stmt> body) {
    Set<Variable> assigned = Stmts.assigned(body);
    List<Stmt> direct;
    List<Stmt> linked = body;
    do {
      direct = withoutAliases(linked, assigned, new HashMap<>());
      linked = Links.apply(direct);
    } while (!linked.equals(direct));
    Map<Variable, Integer> escapes = Stmts.mentions(direct);
    Map<Variable, Integer> sizes = new HashMap<>();
    Stmts.walk(
        direct,
        statement -> {
          if (statement instanceof Stmt.Declare declare) {
            ClassType type = Shadows.classOfNew(declare.value());
            sizes.put(declare.variable(), type == null ? 0 : Shadows.count(type, true));
          }
        });
    Stmts.walkExpressions(
        direct,
        expr -> {
          Variable shadow = Shadows.ownerOfNumber(expr);
          // The arm of a dispatch for another class may use numbers that this shadow lacks.
          if (shadow != null && Shadows.indexOfNumber(expr) < sizes.getOrDefault(shadow, 0)) {
            escapes.merge(shadow, -1, Integer::sum);
          }
        });
    ScalarReplacement pass = new ScalarReplacement();
    List<Stmt> replaced = pass.block(direct, escapes);
    return Initialisers.apply(
        replaced,
        pass.parts.values().stream()
            .flatMap(own -> own.values().stream())
            .collect(Collectors.toSet()));
  }

  /** Removes variables that only give another name to a shadow that never changes. */
  private static List<Stmt> withoutAliases(
      List<Stmt> statements, Set<Variable> assigned, Map<Variable, Expr> aliases) {
    List<Stmt> result = new ArrayList<>();
    for (Stmt original : statements) {
      Stmt statement =
          original.map(
              expr -> Exprs.substitute(expr, aliases::get),
              block -> withoutAliases(block, assigned, aliases));
      if (statement instanceof Stmt.Declare copy
          && copy.value() instanceof Expr.Local source
          && source.type() == Special.FIELDS
          && copy.variable().type() == Special.FIELDS
          && !assigned.contains(copy.variable())
          && !assigned.contains(source.variable())) {
        aliases.put(copy.variable(), source);
      } else {
        result.add(statement);
      }
    }
    return result;
  }

  private List<Stmt> block(List<Stmt> statements, Map<Variable, Integer> escapes) {
    List<Stmt> result = new ArrayList<>();
    for (Stmt original : statements) {
      ClassType type =
          original instanceof Stmt.Declare declare ? Shadows.classOfNew(declare.value()) : null;
      if (type != null
          && original instanceof Stmt.Declare declare
          && escapes.getOrDefault(declare.variable(), 0) == 0) {
        Map<Integer, Variable> own = new HashMap<>();
        for (String field : Shadows.numberNames(type)) {
          String name = declare.variable().name() + Variable.capitalized(field);
          Variable part = Variable.temporary(name, Special.DERIVATIVE);
          own.put(own.size(), part);
          result.add(new Stmt.Declare(part, Exprs.ZERO));
        }
        parts.put(declare.variable(), own);
      } else {
        result.add(original.map(this::replace, inner -> block(inner, escapes)));
      }
    }
    return result;
  }

  private Expr replace(Expr expr) {
    Map<Integer, Variable> own = parts.get(Shadows.ownerOfNumber(expr));
    return own == null
        ? expr.map(this::replace)
        : Objects.requireNonNull(own.get(Shadows.indexOfNumber(expr))).read();
  }
}
