package dev.tangens.processor.linearize;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.LinearOp;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.rules.Rule;
import dev.tangens.processor.rules.Rules;
import dev.tangens.processor.rules.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a second-order twin adds to each operation: the linear form of each partial. Partials are
 * written in the operations of the rule table, so the same table differentiates them.
 */
final class Curvature {
  private final Context context;

  /** The forms of the operation's arguments and result. */
  private final Map<Expr, Expr> known = new HashMap<>();

  private Curvature(Context context) {
    this.context = context;
  }

  /** Returns the form of a result, after telling the tape how its partials change. */
  static Expr note(Context context, List<Pair> arguments, List<Expr> partials, Expr value) {
    Curvature curvature = new Curvature(context);
    List<Expr> sources = new ArrayList<>();
    Expr form = Exprs.ZERO;
    for (int i = 0; i < partials.size(); i++) {
      Pair argument = arguments.get(i);
      sources.add(
          Forms.isZero(argument.form())
              ? Exprs.ZERO
              : curvature.row(argument.value(), argument.form()));
      curvature.known.merge(
          argument.value(), sources.get(i), (old, added) -> Forms.isZero(old) ? added : old);
      form = Forms.add(form, Forms.scale(partials.get(i), sources.get(i)));
    }
    Expr result = curvature.row(value, form);
    curvature.known.put(value, result);
    List<Stmt> curves = new ArrayList<>();
    for (int i = 0; i < partials.size(); i++) {
      Expr change = Forms.isZero(sources.get(i)) ? Exprs.ZERO : curvature.form(partials.get(i));
      if (!Forms.isZero(change)) {
        curves.add(
            LinearOp.CURVE.run(
                result,
                curvature.row(Variable.named("partial", Primitive.DOUBLE).read(), change),
                sources.get(i)));
      }
    }
    context.out.addAll(curves);
    return result;
  }

  /** Returns a variable that no clean-up folds away, since the tape needs its row. */
  private Expr row(Expr value, Expr form) {
    Variable row = Variable.named(Exprs.nameFor(value), Primitive.DOUBLE).derivative();
    context.out.add(new Stmt.Declare(row, form));
    return row.read();
  }

  private Expr form(Expr partial) {
    Expr form = known.get(partial);
    if (form != null) {
      return form;
    }
    if (partial instanceof Expr.Cast || partial instanceof Expr.Unary) {
      Expr inner = form(partial.operands().get(0));
      return partial instanceof Expr.Unary ? Forms.negate(inner) : inner;
    }
    form = Exprs.ZERO;
    if (Rules.find(partial) instanceof Rule.Smooth rule) {
      List<Expr> operands = partial.operands();
      List<Term> terms = operands.stream().map(Term::new).toList();
      for (int i = 0; i < rule.partials().size(); i++) {
        form =
            Forms.add(
                form,
                Forms.scale(
                    rule.partials().get(i).at(terms, new Term(partial)).expr(),
                    form(operands.get(i))));
      }
    }
    return form;
  }
}
