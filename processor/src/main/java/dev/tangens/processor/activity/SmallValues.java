package dev.tangens.processor.activity;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type.Primitive;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells a formula for small values, such as a series, from a shortcut that takes them for zero. */
final class SmallValues {
  private SmallValues() {}

  /**
   * Returns whether each result of a branch uses the measured number. Where two are measured
   * against each other, to use both is no sign: the limit of a formula may be written with either.
   */
  static boolean isFormulaIn(Set<Expr> measured, List<Stmt> branch) {
    Set<Expr> used = new HashSet<>();
    Set<Expr> derived = new HashSet<>(measured);
    List<Expr> results = new ArrayList<>();
    Stmts.walk(
        branch,
        statement -> {
          statement.expressions().forEach(expr -> used.addAll(numbersIn(expr)));
          Stmt.Assign assignment = Stmts.asAssignment(statement);
          if (assignment != null && uses(assignment.value(), derived)) {
            derived.add(Exprs.unplaced(assignment.target()));
          }
          if (statement instanceof Stmt.Assign assign) {
            addResults(assign.value(), results);
          } else if (statement instanceof Stmt.Return) {
            statement.expressions().forEach(value -> addResults(value, results));
          }
        });
    return measured.size() == 1
        && used.containsAll(measured)
        && results.stream().allMatch(result -> uses(result, derived));
  }

  /** Returns the variables and elements whose slopes an expression passes on. */
  static Set<Expr> numbersIn(Expr expr) {
    Set<Expr> numbers = new HashSet<>();
    if (!rounds(expr)) {
      if (expr.type().isFloating()
          && (expr instanceof Expr.Local || expr instanceof Expr.Element)) {
        numbers.add(Exprs.unplaced(expr));
      }
      expr.operands().forEach(operand -> numbers.addAll(numbersIn(operand)));
    }
    return numbers;
  }

  private static boolean uses(Expr expr, Set<Expr> numbers) {
    return !Collections.disjoint(numbersIn(expr), numbers);
  }

  private static boolean rounds(Expr expr) {
    return expr instanceof Expr.Call call
        ? call.method().name().matches("round|rint|floor|ceil")
        : expr instanceof Expr.Cast
            && (expr.type() == Primitive.INT || expr.type() == Primitive.LONG);
  }

  /** Each number in a new array or object is a result of its own. */
  private static void addResults(Expr value, List<Expr> results) {
    if (value.type().isFloating()) {
      results.add(value);
    } else if (value instanceof Expr.ArrayOf
        || (value instanceof Expr.Call call && call.method().isConstructor())) {
      value.operands().forEach(part -> addResults(part, results));
    }
  }
}
