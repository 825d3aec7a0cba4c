package dev.tangens.processor.lower;

import static dev.tangens.processor.lower.Coefficients.ONE;
import static dev.tangens.processor.lower.Coefficients.negate;

import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.MathOp;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.RowOp;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Lowers a block to merges of sparse rows, as few as its variables allow. */
final class SparseBlock implements Rows.BlockLowering {

  private final Rows rows;
  private final Builder out;

  SparseBlock(Rows rows) {
    this.rows = rows;
    this.out = rows.out();
  }

  @Override
  public void lower(List<Stmt.Assign> linear, Set<Variable> inner) {
    Preaccumulation flat = new Preaccumulation(linear, inner);
    if (!flat.beats(linear, each -> 2 + Arithmetic.operations(each.value()))) {
      stepwise(linear, inner);
      return;
    }
    List<Stmt> merges =
        out.collect(() -> flat.results().forEach(each -> store(each.target(), each.value(), true)));
    List<Stmt> careful = out.collect(() -> stepwise(linear, inner));
    out.addAll(flat.setUp());
    Expr safe = rows.saturation().andNoneIsTiny(flat.condition(), linear);
    if (isAsShort(careful, merges)) {
      out.addAll(careful);
    } else {
      out.addAll(safe.equals(Exprs.TRUE) ? merges : List.of(new Stmt.If(safe, merges, careful)));
    }
  }

  /** Where one call with as many terms does it carefully, there is nothing to gain. */
  private static boolean isAsShort(List<Stmt> careful, List<Stmt> merges) {
    return careful.equals(merges)
        || (careful.size() == 1
            && careful.get(0) instanceof Stmt.Evaluate slow
            && merges.get(0) instanceof Stmt.Evaluate fast
            && slow.value().is(RowOp.SUM)
            && fast.value().is(RowOp.SUM)
            && slow.value().operands().size() == fast.value().operands().size());
  }

  private void stepwise(List<Stmt.Assign> linear, Set<Variable> inner) {
    List<Stmt.Assign> statements = new ArrayList<>(linear);
    while (!statements.isEmpty()) {
      Stmt.Assign first = statements.remove(0);
      Variable variable =
          first.target() instanceof Expr.Local local && inner.contains(local.variable())
              ? local.variable()
              : null;
      if (variable == null || !substitute(variable, first.value(), statements)) {
        if (variable != null) {
          rows.row(variable);
        }
        store(first.target(), first.value(), false);
      }
    }
  }

  /** Replaces a variable by its form, if that repeats no work and nothing changes what it reads. */
  private static boolean substitute(Variable variable, Expr form, List<Stmt.Assign> later) {
    int uses = Stmts.mentions(List.copyOf(later)).getOrDefault(variable, 0);
    if ((uses > 1 && Forms.isArithmetic(form))
        || Stmts.assigned(List.copyOf(later)).contains(variable)
        || Exprs.mentions(form, variable::equals)) {
      return false;
    }
    boolean changed = false;
    for (Stmt.Assign statement : later) {
      if (changed && Exprs.mentions(statement.value(), variable::equals)) {
        return false;
      }
      changed |=
          statement.target() instanceof Expr.Local local
              ? Exprs.mentions(form, local.variable()::equals)
              : form.contains(Expr.Element.class::isInstance);
    }
    later.replaceAll(
        each ->
            new Stmt.Assign(
                each.target(), Exprs.substitute(each.value(), v -> v == variable ? form : null)));
    return true;
  }

  private void store(Expr target, Expr form, boolean finite) {
    if (rows.copy(new Stmt.Assign(target, form))) {
      return;
    }
    List<Multiple> terms = new ArrayList<>();
    collect(ONE, form, terms, finite);
    boolean accumulates = terms.remove(new Multiple(ONE, target));
    Stmt call = accumulates ? null : Multiple.sum(target, terms);
    out.add(call != null ? call : (accumulates ? RowOp.ONTO : RowOp.INTO).run(sum(terms), target));
  }

  /**
   * Spreads finite coefficients over sums. Any other partial must multiply the finished sum, in
   * which derivatives may have cancelled: infinity times each of them would give NaN. A reciprocal,
   * too, is applied before the partials outside it.
   */
  private void collect(Expr coefficient, Expr form, List<Multiple> terms, boolean finite) {
    if (form instanceof Expr.Binary product && product.is(Operator.MULTIPLY)) {
      if (finite || Forms.isSafe(coefficient) || !rows.saturation().isReciprocal(product.left())) {
        collect(times(coefficient, product.left()), product.right(), terms, finite);
      } else {
        terms.add(new Multiple(coefficient, form));
      }
    } else if (form instanceof Expr.Unary negation) {
      collect(negate(coefficient), negation.operand(), terms, finite);
    } else if (form instanceof Expr.Binary sum && (finite || Forms.isSafe(coefficient))) {
      collect(coefficient, sum.left(), terms, finite);
      collect(
          sum.is(Operator.SUBTRACT) ? negate(coefficient) : coefficient,
          sum.right(),
          terms,
          finite);
    } else if (!Forms.isZero(form)) {
      terms.add(new Multiple(coefficient, form));
    }
  }

  /** The first inner sum is scaled where it stands; each further one needs a row. */
  private Expr sum(List<Multiple> terms) {
    Expr sum = RowOp.BEGIN.of(Special.INFERRED);
    List<Multiple> rest = new ArrayList<>(terms);
    Multiple nested =
        terms.stream().filter(term -> Forms.isArithmetic(term.form())).findFirst().orElse(null);
    if (nested != null) {
      rest.remove(nested);
      List<Multiple> innerTerms = new ArrayList<>();
      collect(ONE, nested.form(), innerTerms, false);
      sum = RowOp.TIMES.of(Special.INFERRED, sum(innerTerms), nested.coefficient());
    }
    for (Multiple term : rest) {
      Expr row =
          Forms.isArithmetic(term.form())
              ? rows.row(Variable.named("dSum", Special.DERIVATIVE))
              : Rows.rowOf(term.form());
      if (Forms.isArithmetic(term.form())) {
        store(row, term.form(), false);
      }
      sum = RowOp.PLUS.of(Special.INFERRED, sum, term.coefficient(), row);
    }
    return sum;
  }

  private static Expr times(Expr outer, Expr inner) {
    Optional<Double> constant = Exprs.number(outer).or(() -> Exprs.number(inner));
    return constant.filter(number -> number != 0 && Double.isFinite(number)).isPresent()
        ? Coefficients.times(outer, inner)
        : MathOp.BOTH.of(Primitive.DOUBLE, outer, inner);
  }
}
