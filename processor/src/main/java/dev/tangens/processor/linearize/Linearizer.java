package dev.tangens.processor.linearize;

import dev.tangens.processor.activity.Activity;
import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.report.Problem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Linearises the statements of one method under one pattern. */
final class Linearizer {
  private final Context context;
  private final Activity activity;
  private final Builder out;
  private final Body body;
  private final Role role;
  private final boolean returnsDerivative;
  private final Set<Variable> withDerivative = new HashSet<>();

  Linearizer(Activity activity, Role role, Specializations twins) {
    this.role = role;
    this.context = new Context(activity, twins);
    this.activity = activity;
    this.out = context.out;
    this.body = activity.flow().body();
    this.returnsDerivative =
        activity.pattern().carries(body.parameters().size(), body.method().result());
  }

  Twin twin(String name) {
    Stmts.walk(
        body.statements(),
        statement -> {
          Stmt.Assign definition = Stmts.asAssignment(statement);
          if (definition != null
              && definition.target() instanceof Expr.Local local
              && local.type().isFloating()
              && activity.setsDerivative(statement)) {
            withDerivative.add(local.variable());
          }
        });
    List<Variable> parameters = new ArrayList<>();
    List<Stmt> statements = new ArrayList<>();
    for (int i = 0; i < body.parameters().size(); i++) {
      Variable parameter = body.parameters().get(i);
      parameters.add(parameter);
      if (activity.pattern().carries(i, parameter.type())) {
        parameters.add(context.derivative(parameter));
      } else if (parameter.type().isFloating()
          && (withDerivative.contains(parameter) || activity.needsZero(i))) {
        statements.add(new Stmt.Declare(context.derivative(parameter), Exprs.ZERO));
      }
    }
    statements.addAll(out.collect(() -> context.warnings.enter(body)));
    statements.addAll(block(body.statements()));
    return new Twin(
        name,
        Twin.Kind.LINEAR,
        body.method(),
        parameters,
        returnsDerivative && body.method().result().isFloating(),
        statements);
  }

  private List<Stmt> block(List<Stmt> statements) {
    return out.collect(() -> statements.forEach(this::linearize));
  }

  private void linearize(Stmt statement) {
    context.interrupted = statement.expressions().stream().anyMatch(this::interrupts);
    Expr.Call chained = Stmts.chained(statement);
    context.warnings.enter(statement);
    if (role == Role.REPLAY
        && new Replay(context.twins.analysis()).skips(statement, activity.flow())) {
      if (statement instanceof Stmt.Evaluate aside
          && aside.value() instanceof Expr.Call call
          && activity.flow().sites(call).stream().anyMatch(activity::touchesDerivatives)) {
        context.twins.refuse(
            Problem.UNSUPPORTED.at(
                call.place(), "a record's constructor that stores an active value elsewhere"));
      }
      return;
    }
    if (chained != null) {
      new Constructions(context).chain(chained, role);
    } else if (statement instanceof Stmt.Declare declare) {
      define(statement, declare.variable(), declare.value(), Stmt.Declare::new);
    } else if (statement instanceof Stmt.Assign assign
        && assign.target() instanceof Expr.Local local) {
      define(
          statement,
          local.variable(),
          assign.value(),
          (variable, value) -> new Stmt.Assign(variable.read(), Objects.requireNonNull(value)));
    } else if (statement instanceof Stmt.Assign assign) {
      store(assign);
    } else if (statement instanceof Stmt.Evaluate evaluate) {
      out.discard(context.operands.value(evaluate.value()));
    } else if (statement instanceof Stmt.Return exit && exit.value() != null) {
      leave(exit.value());
    } else if (statement instanceof Stmt.Loop loop && context.operands.isBusy(loop.test())) {
      List<Stmt> whole =
          out.piece(() -> context.operands.value(loop.test()))
              .then(test -> Stmts.when(Exprs.not(test), new Stmt.Break(loop.label())));
      whole.addAll(block(loop.body()));
      out.add(new Stmt.Loop(loop.label(), Exprs.TRUE, whole, block(loop.update())));
    } else if (statement instanceof Stmt.Try attempt) {
      Stmt.Try twin = (Stmt.Try) attempt.mapBlocks(this::block);
      out.add(
          new Stmt.Try(
              twin.body(),
              twin.catches().stream().map(this::receive).toList(),
              keepingResult(twin.cleanup())));
    } else {
      out.add(statement.map(this::bare, this::block));
    }
  }

  /** Returns whether an expression has a call that changes derivatives in the heap. */
  private boolean interrupts(Expr expr) {
    return context.operands.isBusy(expr)
        && expr.contains(
            part ->
                part instanceof Expr.Call call
                    && (activity.flow().sites(call).isEmpty()
                        ? context.invocations.isBusy(call)
                        : activity.flow().sites(call).stream()
                            .anyMatch(activity::changesDerivatives)));
  }

  /** Returns a value for a place that keeps no derivative. */
  private Expr bare(Expr value) {
    return activity.hasShadow(value)
        ? context.operands.into(value, value.type(), false).value()
        : context.references.bare(value);
  }

  private void define(
      Stmt definition,
      Variable variable,
      @Nullable Expr value,
      BiFunction<Variable, @Nullable Expr, Stmt> make) {
    boolean number = variable.type().isFloating();
    boolean has = number ? withDerivative.contains(variable) : activity.hasShadow(variable);
    if (value == null || !has || (number && !activity.setsDerivative(definition))) {
      out.add(make.apply(variable, value == null ? null : bare(value)));
      if (has && definition instanceof Stmt.Declare) {
        out.add(
            make.apply(context.derivative(variable), number && value != null ? Exprs.ZERO : null));
      }
      return;
    }
    Pair pair = context.operands.into(value, variable.type(), true);
    Stmt first = make.apply(variable, pair.value());
    Stmt second = make.apply(context.derivative(variable), pair.form());
    // Partials are those at the old value.
    boolean readsOld = Exprs.mentions(pair.form(), variable::equals);
    out.addAll(readsOld ? List.of(second, first) : List.of(first, second));
  }

  private void store(Stmt.Assign assign) {
    Expr target = assign.target();
    boolean done =
        target instanceof Expr.Member member
            && (role == Role.REPLAY || member.field().has(Trait.MODELLED));
    boolean plain = !activity.isActive(target) && !activity.hasShadow(target);
    if (plain && done) {
      return;
    }
    if (plain) {
      List<Supplier<Expr>> parts = new ArrayList<>();
      target.operands().forEach(operand -> parts.add(() -> context.operands.value(operand)));
      parts.add(() -> bare(assign.value()));
      List<Expr> values = out.inOrder(parts);
      out.assign(
          target.with(List.copyOf(values.subList(0, values.size() - 1))),
          values.get(values.size() - 1));
      return;
    }
    Pair place = context.references.place(target);
    Pair value = context.operands.into(assign.value(), target.type(), place.derivative() != null);
    // The next level needs to be told of a modelled field too.
    if (!done || (role != Role.REPLAY && context.twins.isInner())) {
      out.assign(place.value(), value.value());
    }
    if (place.derivative() != null) {
      out.assign(place.form(), value.form());
      if (target instanceof Expr.Element && target.type().isReference()) {
        context.shareWithViews(value.value(), place.form());
      }
    }
  }

  private void leave(Expr result) {
    if (!returnsDerivative) {
      out.add(new Stmt.Return(bare(result)));
      return;
    }
    Pair pair = context.operands.into(result, body.method().result(), true);
    out.add(
        body.method().result().isFloating()
            ? new Stmt.Assign(Shadows.RETURNED, pair.form())
            : ShadowOp.RETURN_SHADOW.run(pair.form()));
    out.add(new Stmt.Return(pair.value()));
  }

  private Stmt.Catch receive(Stmt.Catch clause) {
    Variable caught = clause.variable();
    if (!activity.hasShadow(caught)) {
      return clause;
    }
    List<Stmt> statements = new ArrayList<>(clause.body());
    statements.add(
        0,
        new Stmt.Declare(
            context.derivative(caught), Shadows.of(ShadowOp.SHADOW_OF, caught.read())));
    return new Stmt.Catch(clause.types(), caught, statements);
  }

  /**
   * A finally clause runs after a return has left its derivative, and twins that it calls do too.
   */
  private List<Stmt> keepingResult(List<Stmt> cleanup) {
    boolean calls =
        Stmts.any(
            cleanup,
            statement ->
                statement.expressions().stream().anyMatch(Expr.TwinCall.class::isInstance));
    if (!returnsDerivative || !calls) {
      return cleanup;
    }
    boolean number = body.method().result().isFloating();
    Variable saved = Variable.named("dResult", number ? Special.DERIVATIVE : Special.SHADOW);
    List<Stmt> kept = new ArrayList<>(cleanup);
    kept.add(
        0,
        new Stmt.Declare(
            saved,
            number
                ? Shadows.RETURNED
                : ShadowOp.RETURNED_SHADOW.of(body.method().result().shadow())));
    kept.add(
        number
            ? new Stmt.Assign(Shadows.RETURNED, saved.read())
            : ShadowOp.RETURN_SHADOW.run(saved.read()));
    return kept;
  }
}
