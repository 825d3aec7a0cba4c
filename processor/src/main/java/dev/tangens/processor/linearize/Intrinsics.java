package dev.tangens.processor.linearize;

import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.LinearOp;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.rules.Intrinsic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Mirrors, on shadows, the platform methods that only move data. */
final class Intrinsics {
  private final Context context;
  private final Builder out;

  Intrinsics(Context context) {
    this.context = context;
    this.out = context.out;
  }

  Pair call(Intrinsic intrinsic, Expr.Call call) {
    List<Pair> operands = call.operands().stream().map(context.operands::pair).toList();
    if (intrinsic == Intrinsic.SORT) {
      // The shadow is sorted by the array's old order.
      Expr array = operands.get(0).value();
      boolean part = operands.size() == 3;
      out.add(
          LinearOp.SORT.run(
              array,
              operands.get(0).form(),
              part ? operands.get(1).value() : Exprs.integer(0),
              part ? operands.get(2).value() : new Expr.Length(array)));
    }
    Expr value =
        context.invocations.original(call, operands.stream().map(Pair::value).toList()).value();
    Pair first = operands.get(0);
    return new Pair(
        value,
        switch (intrinsic) {
          case IDENTITY -> first.derivative();
          case UNBOX ->
              first.derivative() == null
                  ? null
                  : context.stable(value, Shadows.boxed(first.form()));
          case BOX -> box(call, value, first);
          case COPY -> copy(call, value, operands);
          case ARRAYCOPY -> arraycopy(operands);
          case FILL -> fill(operands);
          case SORT -> null;
          case CLONE ->
              first.derivative() == null
                  ? null
                  : context.name(value, LinearOp.COPY_OF.of(Special.FIELDS, first.form()));
        });
  }

  private Expr box(Expr.Call call, Expr value, Pair number) {
    Expr shadow = context.name(value, Shadows.newFields(call.method().owner()));
    if (!Forms.isZero(number.form())) {
      out.assign(Shadows.boxed(shadow), number.form());
    }
    return shadow;
  }

  private Expr copy(Expr.Call call, Expr value, List<Pair> operands) {
    Pair source = operands.get(0);
    if (source.derivative() == null) {
      return context.name(
          value,
          Shadows.of(
              value.type().leaf().isReference() ? ShadowOp.SHADOW_OF : ShadowOp.ZEROS_LIKE, value));
    }
    Expr from =
        call.method().name().equals("copyOfRange") ? operands.get(1).value() : Exprs.integer(0);
    return context.name(
        value, LinearOp.COPY_OF.of(value.type().shadow(), source.form(), from, value));
  }

  private @Nullable Expr arraycopy(List<Pair> operands) {
    Pair source = operands.get(0);
    Pair target = operands.get(2);
    Expr from = operands.get(1).value();
    Expr to = operands.get(3).value();
    Expr length = operands.get(4).value();
    if (!(target.value().type() instanceof Type.Array array
        && source.value().type() instanceof Type.Array)) {
      Expr rows = context.references.adapt(source, source.value().type(), true).form();
      out.add(LinearOp.COPY_ANY.run(rows, from, target.form(), to, length, target.value()));
      context.shareWithViews(target.value(), target.form());
    } else if (array.component().isReference()) {
      Expr rows = context.references.adapt(source, source.value().type(), true).form();
      out.add(ShadowOp.COPY_ROWS.run(rows, from, target.form(), to, length));
      context.shareWithViews(target.value(), target.form());
    } else if (source.derivative() == null) {
      out.add(LinearOp.CLEAR.run(target.form(), to, Operator.ADD.of(to, length)));
    } else {
      out.add(LinearOp.COPY.run(source.form(), from, target.form(), to, length));
    }
    return null;
  }

  private @Nullable Expr fill(List<Pair> operands) {
    Pair array = operands.get(0);
    Pair filler = operands.get(operands.size() - 1);
    Expr from = operands.size() == 4 ? operands.get(1).value() : Exprs.integer(0);
    Expr to = operands.size() == 4 ? operands.get(2).value() : new Expr.Length(array.value());
    Type component = ((Type.Array) array.value().type()).component();
    if (!component.isReference() && Forms.isZero(filler.form())) {
      out.add(LinearOp.CLEAR.run(array.form(), from, to));
      return null;
    }
    // The filler may be an element that is about to be overwritten, and so may the array be a row.
    Expr derivative =
        component.isReference()
            ? context.references.adapt(filler, component, true).form()
            : filler.form();
    Expr saved =
        derivative.equals(Exprs.NULL) ? derivative : context.name(filler.value(), derivative);
    Variable index = Variable.named("i", Primitive.INT);
    out.add(
        Stmts.count(
            new Label("fill"),
            index,
            from,
            to,
            List.of(new Stmt.Assign(new Expr.Element(array.form(), index.read()), saved))));
    if (component.isReference()) {
      context.shareWithViews(filler.value(), saved);
    }
    return null;
  }
}
