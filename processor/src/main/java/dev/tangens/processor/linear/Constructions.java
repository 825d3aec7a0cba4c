package dev.tangens.processor.linear;

import dev.tangens.processor.analysis.Pattern;
import dev.tangens.processor.analysis.Site;
import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.report.Problem;
import java.util.List;

/** Linearises the creation of objects. */
final class Constructions {
  private final Context context;

  Constructions(Context context) {
    this.context = context;
  }

  Pair call(Expr.Call call, Site site, List<Pair> operands) {
    Body body = context.twins.analysis().flow(site.callee()).body();
    Pair created = context.invocations.original(call, operands.stream().map(Pair::value).toList());
    if (call.kind() != Expr.Call.Kind.NEW || !onlyStores(body)) {
      context.twins.refuse(Problem.UNSUPPORTED.at(call.place(), "the body of " + call.method()));
      return created;
    }
    Pattern pattern = context.activity.pattern(site);
    Expr shadow = context.name(created.value(), Shadows.newFields(call.method().owner()));
    for (Stmt statement : body.statements()) {
      Stmt.Assign store = (Stmt.Assign) statement;
      Field field = ((Expr.Member) store.target()).field();
      int position = body.parameters().indexOf(((Expr.Local) store.value()).variable());
      Pair argument = operands.get(position - 1);
      if (field.type().isReference()) {
        Pair stored =
            context.references.adapt(
                argument, field.type(), pattern.carries(position, field.type()));
        if (stored.derivative() != null) {
          context.out.assign(Shadows.referencePlace(shadow, field), stored.form());
        }
      } else if (!Forms.isZero(argument.form())) {
        context.out.assign(Shadows.number(shadow, Shadows.index(field)), argument.form());
      }
    }
    return new Pair(created.value(), shadow);
  }

  /** Returns whether a constructor does nothing but store parameters in its own fields. */
  static boolean onlyStores(Body body) {
    Expr self = body.parameters().get(0).read();
    return body.statements().stream()
        .allMatch(
            statement ->
                statement instanceof Stmt.Assign store
                    && store.target() instanceof Expr.Member field
                    && field.operands().equals(List.of(self))
                    && store.value() instanceof Expr.Local
                    && !store.value().equals(self));
  }
}
