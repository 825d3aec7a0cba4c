package dev.tangens.processor.linearize;

import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.rules.Rule;
import dev.tangens.processor.rules.Rules;
import dev.tangens.processor.rules.Term;
import java.util.ArrayList;
import java.util.List;

/** Linearises floating-point expressions by the table of rules. */
final class Numbers {
  private final Context context;

  Numbers(Context context) {
    this.context = context;
  }

  /** Evaluates a number now, and returns it with its linear form. */
  Pair linearize(Expr expr) {
    if (!context.activity.isActive(expr)) {
      return new Pair(context.operands.pinned(expr), Exprs.ZERO);
    }
    Rule rule = Rules.find(expr);
    if (rule != null) {
      List<Pair> arguments = new ArrayList<>();
      expr.operands().forEach(operand -> arguments.add(linearize(operand)));
      Expr evaluated = expr.with(arguments.stream().map(Pair::value).toList());
      Expr value =
          context.out.pin(
              context.warnings.concern(expr)
                  ? context.warnings.compare(expr, evaluated)
                  : evaluated);
      if (rule instanceof Rule.Selection selection) {
        return new Selections(context).select(selection, arguments, value);
      }
      Pair kink =
          context.twins.isInner()
              ? new Selections(context).kink(rule, expr, arguments, value)
              : null;
      return kink != null
          ? kink
          : new Pair(value, chain((Rule.Smooth) rule, expr, arguments, value));
    }
    if (expr instanceof Expr.Local local) {
      return new Pair(expr, context.derivative(local.variable()).read());
    }
    if (expr instanceof Expr.Unary || expr instanceof Expr.Cast) {
      Pair operand = linearize(expr.operands().get(0));
      Expr value = context.out.pin(expr.with(List.of(operand.value())));
      return new Pair(
          value, expr instanceof Expr.Unary ? Forms.negate(operand.form()) : operand.form());
    }
    if (expr instanceof Expr.Modelled modelled) {
      Expr value = context.operands.pinned(modelled.value());
      Pair model = linearize(modelled.model());
      return new Pair(modelled(value, model.value()), model.form());
    }
    if (expr instanceof Expr.Conditional choice) {
      return choose(choice);
    }
    if (expr instanceof Expr.Call call) {
      return context.invocations.call(call);
    }
    if (expr instanceof Expr.Element || expr instanceof Expr.Member) {
      Pair place = context.references.place(expr);
      Expr value = context.out.pin(place.value());
      return new Pair(value, context.stable(value, place.form()));
    }
    return new Pair(context.operands.pinned(expr), Exprs.ZERO);
  }

  private Expr chain(Rule.Smooth rule, Expr operation, List<Pair> arguments, Expr value) {
    List<Term> terms = arguments.stream().map(argument -> term(argument.value())).toList();
    if (operation instanceof Expr.Binary product
        && product.is(Operator.MULTIPLY)
        && arguments.get(0).equals(arguments.get(1))) {
      return Forms.scale(
          Operator.MULTIPLY.of(Exprs.real(2), terms.get(0).expr()), arguments.get(0).form());
    }
    Expr form = Exprs.ZERO;
    for (int i = 0; i < rule.partials().size(); i++) {
      Expr term = arguments.get(i).form();
      if (!Forms.isZero(term)) {
        for (Term factor : Rules.factors(rule, i, terms, term(value))) {
          term = Forms.scale(factor.expr(), term);
        }
        form = Forms.add(form, term);
      }
    }
    // Forms nest, but a long sum must not become one endless expression.
    return depth(form) > 24 ? context.name(value, form) : form;
  }

  private static int depth(Expr form) {
    return Forms.isArithmetic(form)
        ? 1 + form.operands().stream().mapToInt(Numbers::depth).max().orElse(0)
        : 0;
  }

  /** Partials are computed in {@code double}, whatever the value's type. */
  private static Term term(Expr value) {
    return new Term(value.type().isFloating() ? Exprs.cast(Primitive.DOUBLE, value) : value);
  }

  /** Returns a value, with what a derivative that is taken of this twin must know of it. */
  Expr modelled(Expr value, Expr model) {
    return context.twins.isInner() ? context.out.pin(new Expr.Modelled(value, model)) : value;
  }

  /** A choice between mere places stays an expression, so that it does not split a block. */
  private Pair choose(Expr.Conditional choice) {
    if (context.interrupted || !isPlain(choice.then()) || !isPlain(choice.otherwise())) {
      return context.operands.branch(choice, Special.DERIVATIVE, this::linearize);
    }
    Expr test = context.operands.value(choice.test());
    Expr pinned = Effect.of(test) == Effect.PURE ? test : context.out.pin(test);
    Expr value = context.out.pin(choice.with(List.of(pinned, choice.then(), choice.otherwise())));
    return new Pair(
        value,
        new Expr.Conditional(
            pinned, plainForm(choice.then()), plainForm(choice.otherwise()), Special.DERIVATIVE));
  }

  private boolean isPlain(Expr arm) {
    return !context.activity.isActive(arm) || isPath(arm);
  }

  private boolean isPath(Expr expr) {
    return expr instanceof Expr.Local
        || (expr instanceof Expr.Element element
            && Exprs.isSlight(element.index())
            && context.activity.hasShadow(element.array())
            && element.array().type().leaf().isFloating()
            && isPath(element.array()));
  }

  private Expr plainForm(Expr arm) {
    return context.activity.isActive(arm) ? pathForm(arm) : Exprs.ZERO;
  }

  private Expr pathForm(Expr path) {
    return path instanceof Expr.Element element
        ? new Expr.Element(pathForm(element.array()), element.index())
        : context.derivative(((Expr.Local) path).variable()).read();
  }
}
