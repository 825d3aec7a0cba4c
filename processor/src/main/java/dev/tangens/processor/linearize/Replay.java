package dev.tangens.processor.linearize;

import dev.tangens.processor.activity.Analysis;
import dev.tangens.processor.activity.Callees;
import dev.tangens.processor.activity.Flow;
import dev.tangens.processor.effects.Effects;
import dev.tangens.processor.effects.UnseenCode;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.rules.Intrinsic;
import dev.tangens.processor.rules.Rules;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Decides whether a constructor can be run a second time, on the finished object, without anybody
 * noticing: it must change nothing but local variables, arrays that it has just made, and each of
 * its own fields once.
 */
final class Replay {
  private final Analysis analysis;
  private final Set<Method> visiting = new HashSet<>();
  private final Set<Field> stored = new HashSet<>();

  Replay(Analysis analysis) {
    this.analysis = analysis;
  }

  static boolean isPossible(Method constructor, Analysis analysis) {
    return new Replay(analysis).allows(constructor, true);
  }

  /** Returns whether a replay leaves this statement out, since the real constructor has run it. */
  boolean skips(Stmt statement, Flow flow) {
    if (statement instanceof Stmt.Evaluate evaluate) {
      // A record has no other way, so there any call that is given only immutable values is left
      // out.
      return evaluate.value() instanceof Expr.Call call
          && Intrinsic.of(call) == null
          && ((flow.sites(call).isEmpty() && onlyReports(call))
              || (flow.body().method().owner().has(Trait.RECORD) && isAside(call)));
    }
    // A counter of instances.
    return statement instanceof Stmt.Assign assign
        && assign.target() instanceof Expr.Member member
        && member.operands().isEmpty()
        && member.type() instanceof Primitive
        && !member.type().isFloating()
        && Effect.of(assign.value()) != Effect.WRITES;
  }

  private static boolean isAside(Expr.Call call) {
    return !call.method().isConstructor()
        && !call.contains(
            part ->
                part instanceof Expr.Local
                    && part.type().isReference()
                    && !part.type().is("java.lang.String"));
  }

  private boolean onlyReports(Expr.Call call) {
    boolean constants =
        call.operands().stream()
            .noneMatch(
                operand ->
                    operand.contains(part -> part instanceof Expr.Call inner && !isPure(inner)));
    return constants
        && ((!call.method().isConstructor()
                && analysis.callGraph().runsUnseenCode(call)
                && analysis.callGraph().effects(call).onlyReports())
            || (call.method().isConstructor()
                && (call.arguments().isEmpty()
                    || call.method().owner().inherits("java.lang.Throwable"))));
  }

  private boolean allows(Method method, boolean own) {
    if (!visiting.add(method)) {
      return true;
    }
    Flow flow = analysis.flow(method);
    Set<Variable> fresh = new HashSet<>();
    Set<Variable> assigned = Stmts.assigned(flow.body().statements());
    Expr self = own ? flow.body().parameters().get(0).read() : Exprs.NULL;
    boolean[] allowed = {true};
    for (Stmt top : flow.body().statements()) {
      Stmts.walk(
          List.of(top),
          statement -> {
            Stmt.Assign definition = Stmts.asAssignment(statement);
            if (definition != null && definition.target() instanceof Expr.Local local) {
              boolean certain = statement == top || !assigned.contains(local.variable());
              if (certain && isFresh(definition.value())) {
                fresh.add(local.variable());
              } else {
                fresh.remove(local.variable());
              }
            }
            allowed[0] &=
                (own && skips(statement, flow))
                    || allows(statement, statement == top, flow, self, fresh);
          });
    }
    return allowed[0];
  }

  private static boolean isFresh(Expr value) {
    return value instanceof Expr.NewArray
        || value instanceof Expr.ArrayOf
        || (value instanceof Expr.Call call && Intrinsic.of(call) == Intrinsic.COPY)
        || (value instanceof Expr.Cast cast && isFresh(cast.operand()));
  }

  private boolean allows(Stmt statement, boolean once, Flow flow, Expr self, Set<Variable> fresh) {
    if (statement instanceof Stmt.Throw) {
      // The real constructor has not thrown, so neither will the replay.
      return true;
    }
    if (statement instanceof Stmt.Assign store && store.value().contains(Replay::makesClosure)) {
      return false;
    }
    Expr.Call chained = Stmts.chained(statement);
    if (chained != null) {
      return !flow.sites(chained).isEmpty()
          && chained.arguments().stream().allMatch(argument -> allows(argument, flow, self))
          && allows(chained.method(), !self.equals(Exprs.NULL));
    }
    if (statement instanceof Stmt.Assign assign && !(assign.target() instanceof Expr.Local)) {
      Expr holder =
          assign.target().operands().isEmpty() ? Exprs.TRUE : assign.target().operands().get(0);
      boolean valueAllowed = allows(assign.value(), flow, self);
      boolean initialises =
          flow.body().method().isConstructor()
              && holder.equals(flow.body().parameters().get(0).read());
      if (initialises && holder.equals(self)) {
        Field field = ((Expr.Member) assign.target()).field();
        boolean first = stored.add(field);
        return valueAllowed
            && (field.has(Trait.FINAL) || (once && first))
            && isPlain(field.type(), assign.value(), flow);
      }
      return valueAllowed
          && (initialises
              || (holder instanceof Expr.Local local
                  && fresh.contains(local.variable())
                  && assign.target().operands().stream()
                      .allMatch(part -> allows(part, flow, self))));
    }
    return statement.expressions().stream().allMatch(expr -> allows(expr, flow, self));
  }

  /** The real constructor makes a real lambda, which has no twin. */
  private static boolean makesClosure(Expr expr) {
    return expr instanceof Expr.Call call
        && call.kind() == Expr.Call.Kind.NEW
        && call.method().owner().has(Trait.CLOSURE);
  }

  /** The replay's own containers are not the object's, so what is in them would not be found. */
  private static boolean isPlain(Type type, Expr value, Flow flow) {
    boolean container =
        type.leaf() instanceof ClassType declared
            && declared.isPlatform()
            && declared.has(Trait.GENERIC);
    return !container
        || flow.body().method().owner().has(Trait.RECORD)
        || (value instanceof Expr.Local local
            && flow.body().parameters().contains(local.variable()));
  }

  private boolean allows(Expr expr, Flow flow, Expr self) {
    if (expr instanceof Expr.Member member && member.operands().equals(List.of(self))) {
      return stored.contains(member.field());
    }
    if (expr.equals(self) && !self.equals(Exprs.NULL)) {
      return false;
    }
    if (expr instanceof Expr.Member member
        && member.operands().isEmpty()
        && !member.field().has(Trait.FINAL)) {
      return false;
    }
    if (expr instanceof Expr.Call call && Rules.find(call) == null) {
      Intrinsic intrinsic = Intrinsic.of(call);
      Callees callees = analysis.callGraph().callees(call);
      if (makesClosure(call) && !flow.body().method().owner().has(Trait.RECORD)) {
        return false;
      }
      boolean harmless =
          intrinsic != null
              ? !Set.of(Intrinsic.FILL, Intrinsic.ARRAYCOPY, Intrinsic.SORT).contains(intrinsic)
              : callees.opaque()
                  ? isRepeatable(call)
                  : !callees.targets().isEmpty() || !callees.dispatched();
      if (!harmless || !flow.sites(call).stream().allMatch(site -> allows(site.callee(), false))) {
        return false;
      }
    }
    return expr.operands().stream().allMatch(operand -> allows(operand, flow, self));
  }

  private boolean isPure(Expr.Call call) {
    return call.method().owner().isPlatform()
        && analysis.callGraph().effects(call).kind() == Effects.Kind.PURE;
  }

  private boolean isRepeatable(Expr.Call call) {
    return analysis.callGraph().effects(call).kind() == Effects.Kind.PURE
        || (UnseenCode.isContainer(call.method())
            && Set.of("copyOf", "of", "size", "isEmpty", "get").contains(call.method().name()));
  }
}
