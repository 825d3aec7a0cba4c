package dev.tangens.processor.linearize;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Special;
import java.util.ArrayList;
import java.util.List;

/** Gives references their shadows, and finds derivatives in those. */
final class References {
  private final Context context;

  References(Context context) {
    this.context = context;
  }

  /** Evaluates now, with the shadow if the expression has one. */
  Pair linearize(Expr expr) {
    if (!context.activity.hasShadow(expr)) {
      return new Pair(context.out.pin(bare(expr)), null);
    }
    if (expr instanceof Expr.Local local) {
      return new Pair(expr, context.derivative(local.variable()).read());
    }
    if (expr instanceof Expr.Cast cast) {
      Pair operand = linearize(cast.operand());
      Expr value = context.out.pin(cast.with(List.of(operand.value())));
      return adapt(new Pair(value, operand.derivative()), cast.type(), true);
    }
    if (expr instanceof Expr.Conditional choice) {
      return context.operands.branch(
          choice, expr.type().shadow(), arm -> adapt(linearize(arm), expr.type(), true));
    }
    if (expr instanceof Expr.Call call) {
      return adapt(context.invocations.call(call), expr.type(), true);
    }
    if (expr instanceof Expr.ArrayOf array) {
      return arrayOf(array);
    }
    if (expr instanceof Expr.Element || expr instanceof Expr.Member) {
      return load(expr);
    }
    Expr value = context.operands.pinned(expr);
    return expr instanceof Expr.NewArray
        ? new Pair(value, context.name(value, Shadows.of(ShadowOp.ZEROS_LIKE, value)))
        : adapt(new Pair(value, null), expr.type(), true);
  }

  /** Returns a value without a shadow. What goes into it may have one, which is then shared. */
  Expr bare(Expr expr) {
    if (!mayShare(expr)) {
      return context.operands.value(expr);
    }
    if (expr instanceof Expr.Conditional choice) {
      return context
          .operands
          .branch(choice, null, arm -> adapt(linearize(arm), expr.type(), false))
          .value();
    }
    return expr.map(part -> adapt(linearize(part), part.type(), false).value());
  }

  /** Returns whether an expression passes on something that has a shadow. */
  boolean mayShare(Expr expr) {
    boolean passesOn =
        expr instanceof Expr.Cast
            || expr instanceof Expr.Conditional
            || expr instanceof Expr.ArrayOf;
    return passesOn
        && expr.type().isReference()
        && expr.operands().stream()
            .anyMatch(part -> context.activity.hasShadow(part) || mayShare(part));
  }

  /** Fits a reference to a place: finds the shadow that it lacks, or shares one that is dropped. */
  Pair adapt(Pair pair, Type type, boolean wanted) {
    Expr value = pair.value();
    Expr shadow = pair.derivative();
    if (!wanted) {
      if (shadow != null) {
        context.out.add(ShadowOp.SHARE.run(value, shadow));
      }
      return new Pair(value, null);
    }
    if (value.type() == Special.NULL || value instanceof Expr.Literal) {
      return new Pair(value, Exprs.NULL);
    }
    if (shadow != null) {
      return new Pair(value, Exprs.cast(type.shadow(), shadow));
    }
    Expr pinned = context.out.pin(value);
    return new Pair(pinned, context.name(pinned, ShadowOp.SHADOW_OF.of(type.shadow(), pinned)));
  }

  private Pair arrayOf(Expr.ArrayOf array) {
    Type component = array.type().component();
    List<Pair> elements = new ArrayList<>();
    array
        .operands()
        .forEach(element -> elements.add(context.operands.into(element, component, true)));
    Expr value = context.out.pin(array.with(elements.stream().map(Pair::value).toList()));
    Expr shadow =
        context.name(
            value,
            Shadows.of(component.isReference() ? ShadowOp.ROWS_LIKE : ShadowOp.ZEROS_LIKE, value));
    for (int i = 0; i < elements.size(); i++) {
      if (!Forms.isZero(elements.get(i).form())) {
        context.out.assign(new Expr.Element(shadow, Exprs.integer(i)), elements.get(i).form());
      }
    }
    return new Pair(value, shadow);
  }

  private Pair load(Expr expr) {
    if (expr.operands().isEmpty() || !context.activity.hasShadow(expr.operands().get(0))) {
      return adapt(new Pair(context.operands.pinned(expr), null), expr.type(), true);
    }
    if (expr instanceof Expr.Member member) {
      Pair object = linearize(member.operands().get(0));
      Expr value = context.out.pin(member.with(List.of(object.value())));
      return new Pair(
          value,
          context.name(
              value,
              ShadowOp.FIELD.of(
                  member.type().shadow(), object.form(), Shadows.index(member.field()), value)));
    }
    Pair place = place(expr);
    Expr value = context.out.pin(place.value());
    return new Pair(value, context.stable(value, Exprs.cast(expr.type().shadow(), place.form())));
  }

  /**
   * Evaluates the path to an element or a field. Returns the place, not yet read, and that of its
   * derivative or shadow; a reference in something that has no shadow has no such place.
   */
  Pair place(Expr expr) {
    boolean number = expr.type().isFloating();
    if (expr.operands().isEmpty()) {
      return new Pair(
          expr, number ? context.twins.staticNumber(((Expr.Member) expr).field()) : null);
    }
    Expr holder = expr.operands().get(0);
    Pair base = number ? adapt(linearize(holder), holder.type(), true) : linearize(holder);
    Expr shadow = base.derivative();
    if (expr instanceof Expr.Element element) {
      Expr index = context.operands.pinned(element.index());
      return new Pair(
          new Expr.Element(base.value(), index),
          shadow == null ? null : new Expr.Element(shadow, index));
    }
    Field field = ((Expr.Member) expr).field();
    return new Pair(
        expr.with(List.of(base.value())), shadow == null ? null : Shadows.place(shadow, field));
  }
}
