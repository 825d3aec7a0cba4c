package dev.tangens.processor.mode;

import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.linear.Forms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Prints a block as one loop over directions, with separate arrays under one index so that the JIT
 * vectorises it. The partials are checked once; only if one is not finite does a guarded loop run.
 */
final class DenseBlock implements Rows.BlockPrinter {
  private final Rows rows;
  private final Builder out;

  DenseBlock(Rows rows) {
    this.rows = rows;
    this.out = rows.out();
  }

  @Override
  public void print(List<Stmt.Assign> linear, Set<Variable> inner) {
    if (linear.size() == 1 && inner.isEmpty() && rows.copy(linear.get(0))) {
      return;
    }
    Map<Expr, Expr> named = new HashMap<>();
    Preaccumulation flat = new Preaccumulation(linear, inner);
    boolean flatten = flat.beats(linear, each -> Arithmetic.operations(each.value()));
    out.addAll(flatten ? flat.setUp() : List.of());
    Expr safe = flatten ? flat.condition() : Arithmetic.allFinite(linear);
    Stmt plain = loop(flatten ? flat.results() : linear, inner, named, form -> form);
    out.add(
        safe.equals(Exprs.TRUE)
            ? plain
            : new Stmt.If(
                safe, List.of(plain), List.of(loop(linear, inner, named, Arithmetic::guarded))));
  }

  private Stmt loop(
      List<Stmt.Assign> linear,
      Set<Variable> inner,
      Map<Expr, Expr> named,
      UnaryOperator<Expr> guard) {
    Variable k = Variable.named("k", Primitive.INT);
    Map<Variable, Variable> scalars = new HashMap<>();
    UnaryOperator<Expr> entry =
        place ->
            place instanceof Expr.Local local && inner.contains(local.variable())
                ? Objects.requireNonNull(scalars.get(local.variable())).read()
                : Exprs.support(
                    "#[#]", Primitive.DOUBLE, Effect.READS_SHADOW, row(place, named), k.read());
    List<Stmt> body = new ArrayList<>();
    for (Stmt.Assign statement : linear) {
      Expr value =
          Forms.isZero(statement.value())
              ? Exprs.real(0)
              : guard.apply(Forms.map(statement.value(), partial -> partial, entry));
      if (statement.target() instanceof Expr.Local local
          && inner.contains(local.variable())
          && !scalars.containsKey(local.variable())) {
        Variable scalar = Variable.named(local.variable().name(), Primitive.DOUBLE);
        scalars.put(local.variable(), scalar);
        body.add(new Stmt.Declare(scalar, value));
      } else {
        body.add(new Stmt.Assign(entry.apply(statement.target()), value));
      }
    }
    return Stmts.count(new Label("directions"), k, Exprs.integer(0), rows.directions(), body);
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
