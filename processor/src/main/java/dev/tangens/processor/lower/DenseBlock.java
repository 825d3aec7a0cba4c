package dev.tangens.processor.lower;

import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.RowOp;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Lowers a block to short sums of rows, which the runtime has, or else to one loop over directions,
 * with separate arrays under one index so that the JIT vectorises it. The partials are checked
 * once; a guarded loop runs only if one is not finite, or is a zero that may come from an overflow.
 */
final class DenseBlock implements Rows.BlockLowering {
  private final Rows rows;
  private final Builder out;
  private final boolean vectors;

  DenseBlock(Rows rows, boolean vectors) {
    this.rows = rows;
    this.out = rows.out();
    this.vectors = vectors;
  }

  @Override
  public void lower(List<Stmt.Assign> linear, Set<Variable> inner) {
    if (linear.size() == 1 && inner.isEmpty() && rows.copy(linear.get(0))) {
      return;
    }
    Map<Expr, Expr> named = new HashMap<>();
    Preaccumulation flat = new Preaccumulation(linear, inner);
    boolean flatten = flat.beats(linear, each -> 1 + Arithmetic.operations(each.value()));
    rows.addCoefficients(flatten ? flat.setUp() : List.of());
    List<Stmt.Assign> fast = flatten ? flat.results() : linear;
    Expr finite =
        flatten
            ? rows.saturation().andNoneIsTiny(flat.condition(), linear)
            : Arithmetic.allFinite(linear);
    Expr safe = rows.saturation().andNoneIsZero(finite, fast);
    List<Stmt> plain = unguarded(fetchRows(fast, named), inner);
    if (safe.equals(Exprs.TRUE)) {
      out.addAll(plain);
    } else {
      Stmt guarded = loop(fetchRows(linear, named), inner, Arithmetic::guarded);
      out.add(new Stmt.If(safe, plain, List.of(guarded)));
    }
  }

  private List<Stmt> unguarded(List<Stmt.Assign> linear, Set<Variable> inner) {
    if (vectors) {
      return List.of(VectorLoop.lower(linear, inner, rows.directions()));
    }
    List<Stmt> sums = new ArrayList<>();
    for (Stmt.Assign statement : linear) {
      Stmt sum = call(statement);
      if (sum == null || Exprs.mentions(statement.target(), inner::contains)) {
        return List.of(loop(linear, inner, form -> form));
      }
      sums.add(sum);
    }
    return sums;
  }

  /** Returns the one call of the runtime that does a statement, if there is one. */
  private static @Nullable Stmt call(Stmt.Assign statement) {
    if (!Forms.isArithmetic(statement.value())) {
      return Rows.copyOf(statement);
    }
    List<Multiple> terms = new ArrayList<>();
    collect(Coefficients.ONE, statement.value(), terms);
    return Multiple.sum(statement.target(), terms);
  }

  /** Multiplies no two partials, since only each by itself is known to be in range. */
  private static void collect(Expr coefficient, Expr form, List<Multiple> terms) {
    List<Expr> parts = form.operands();
    if (form.is(Operator.MULTIPLY) && (Forms.isSafe(coefficient) || Forms.isSafe(parts.get(0)))) {
      collect(Coefficients.times(coefficient, parts.get(0)), parts.get(1), terms);
    } else if (form.is(Operator.NEGATE)) {
      collect(Coefficients.negate(coefficient), parts.get(0), terms);
    } else if (form.is(Operator.ADD) || form.is(Operator.SUBTRACT)) {
      collect(coefficient, parts.get(0), terms);
      collect(
          form.is(Operator.ADD) ? coefficient : Coefficients.negate(coefficient),
          parts.get(1),
          terms);
    } else if (!Forms.isZero(form)) {
      terms.add(new Multiple(coefficient, form));
    }
  }

  private Stmt loop(List<Stmt.Assign> linear, Set<Variable> inner, UnaryOperator<Expr> guard) {
    Variable k = Variable.named("k", Primitive.INT);
    List<Stmt> body = new Entry(k.read(), guard).lower(linear, inner);
    return Stmts.count(new Label("directions"), k, Exprs.integer(0), rows.directions(), body);
  }

  /** One direction. */
  private record Entry(Expr index, UnaryOperator<Expr> guard) implements Slice {
    @Override
    public Expr load(Expr row) {
      return RowOp.ENTRY.of(Primitive.DOUBLE, row, index);
    }

    @Override
    public Stmt store(Expr row, Expr value) {
      return new Stmt.Assign(load(row), value);
    }

    @Override
    public Type type() {
      return Primitive.DOUBLE;
    }

    @Override
    public Expr compute(Expr form) {
      return Forms.isZero(form) ? Exprs.real(0) : guard.apply(form);
    }
  }

  /** Returns the statements with a variable for each place. */
  private List<Stmt.Assign> fetchRows(List<Stmt.Assign> linear, Map<Expr, Expr> named) {
    List<Stmt.Assign> fetched = new ArrayList<>();
    for (Stmt.Assign statement : linear) {
      Expr value = Forms.map(statement.value(), partial -> partial, place -> row(place, named));
      fetched.add(new Stmt.Assign(row(statement.target(), named), value));
    }
    return fetched;
  }

  /** Returns a variable for a row, which is fetched before the loop. */
  private Expr row(Expr place, Map<Expr, Expr> named) {
    if (place instanceof Expr.Local) {
      return place;
    }
    return named.computeIfAbsent(
        place,
        unused -> {
          boolean simple =
              place instanceof Expr.Element element
                  && element.array() instanceof Expr.Local
                  && element.index() instanceof Expr.Local;
          Variable row = Variable.named(simple ? Exprs.nameFor(place) : "row", Special.DERIVATIVE);
          out.add(new Stmt.Declare(row, Rows.rowOf(place)));
          return row.read();
        });
  }
}
