package dev.tangens.processor.linearize;

import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.CheckOp;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.MathOp;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.report.Problem;
import dev.tangens.processor.rules.Rule;
import dev.tangens.processor.rules.Rules;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Linearises {@code min}, {@code max} and {@code clamp}, whose derivative is that of an operand,
 * and the mean at a tie. In code that is to be differentiated again, the runtime says how a tie
 * breaks.
 */
final class Selections {
  private final Context context;
  private final Builder out;

  Selections(Context context) {
    this.context = context;
    this.out = context.out;
  }

  /** Returns the pair for a value that has been computed from some arguments. */
  Pair select(Rule.Selection rule, List<Pair> arguments, Expr value) {
    if (rule != Rule.Selection.CLAMP) {
      return select(
          rule == Rule.Selection.MIN ? Operator.LESS : Operator.GREATER,
          arguments.get(0),
          arguments.get(1),
          value);
    }
    Expr raised =
        out.pin(
            MathOp.math("max")
                .of(value.type(), arguments.get(0).value(), arguments.get(1).value()));
    return select(
        Operator.LESS,
        select(Operator.GREATER, arguments.get(0), arguments.get(1), raised),
        arguments.get(2),
        value);
  }

  private Pair select(Operator better, Pair a, Pair b, Expr value) {
    Expr takesFirst = better.of(a.value(), b.value());
    Expr takesSecond = better.of(b.value(), a.value());
    if (context.twins.isInner()) {
      Expr side = side(a.value(), b.value());
      takesFirst = better.of(side, Exprs.integer(0));
      takesSecond = better.of(Exprs.integer(0), side);
    }
    Expr first = place(a);
    Expr second = place(b);
    Expr.Local chosen =
        out.mutable("d" + Variable.capitalized(Exprs.nameFor(value)), Special.DERIVATIVE);
    Expr half = Exprs.real(0.5);
    Expr tie = Forms.add(Forms.scale(half, first), Forms.scale(half, second));
    Stmt otherwise =
        new Stmt.If(
            takesSecond,
            List.of(new Stmt.Assign(chosen, second)),
            List.of(new Stmt.Assign(chosen, tie)));
    out.add(new Stmt.If(takesFirst, List.of(new Stmt.Assign(chosen, first)), List.of(otherwise)));
    if (!context.twins.isInner()) {
      return new Pair(value, chosen);
    }
    Type type = value.type();
    Expr mean =
        Operator.ADD.of(
            Operator.MULTIPLY.of(half, real(a.value())),
            Operator.MULTIPLY.of(half, real(b.value())));
    Expr model =
        new Expr.Conditional(
            takesFirst,
            a.value(),
            new Expr.Conditional(takesSecond, b.value(), Exprs.cast(type, mean), type),
            type);
    return new Pair(context.numbers.modelled(value, model), chosen);
  }

  /** Returns the pair for a kink that breaks as a tie does, in such code, and warns of others. */
  @Nullable Pair kink(Rule rule, Expr call, List<Pair> arguments, Expr value) {
    if (Rules.is(rule, "abs")) {
      return signed(arguments.get(0), Exprs.real(1), value);
    } else if (Rules.is(rule, "copySign")) {
      Expr sign = MathOp.math("copySign").of(Primitive.DOUBLE, Exprs.real(1), real(value));
      return signed(arguments.get(0), sign, value);
    } else if (call instanceof Expr.Call root
        && (Rules.is(rule, "sqrt") || Rules.is(rule, "hypot"))) {
      out.add(
          Stmts.when(
              Operator.EQUAL.of(real(value), Exprs.real(0)),
              Warnings.give(Problem.ZERO_LENGTH.at(root.place(), root.method().name()))));
    }
    return null;
  }

  private Pair signed(Pair argument, Expr resultSign, Expr value) {
    Expr sign = real(side(argument.value(), Exprs.real(0)));
    if (!resultSign.equals(Exprs.real(1))) {
      sign = out.temporary("sign", Operator.MULTIPLY.of(resultSign, sign));
    }
    Expr model = Exprs.cast(value.type(), Operator.MULTIPLY.of(sign, real(argument.value())));
    return new Pair(context.numbers.modelled(value, model), Forms.scale(sign, argument.form()));
  }

  private Expr side(Expr a, Expr b) {
    return out.temporary(
        "side",
        CheckOp.SIDE.of(
            Primitive.INT, Exprs.integer(context.twins.nextSelection()), real(a), real(b)));
  }

  private static Expr real(Expr number) {
    return Exprs.cast(Primitive.DOUBLE, number);
  }

  private Expr place(Pair pair) {
    return Forms.isArithmetic(pair.form()) ? context.name(pair.value(), pair.form()) : pair.form();
  }
}
