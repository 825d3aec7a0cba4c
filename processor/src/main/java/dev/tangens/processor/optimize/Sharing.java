package dev.tangens.processor.optimize;

import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.MathOp;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Computes once what a function and its partials, or two of its statements, have in common, and
 * moves costly partials out of loops. The JIT does neither for calls such as {@code sin}.
 */
final class Sharing {
  private final Set<Variable> assigned;

  /** For each variable, the first that is known to have its value. */
  private final Map<Variable, Expr> equal = new HashMap<>();

  /** The variables that are dropped, since another does their work. */
  private final Map<Variable, Expr> dropped = new HashMap<>();

  private Sharing(List<Stmt> body) {
    this.assigned = Stmts.assigned(body);
  }

  static List<Stmt> apply(List<Stmt> body) {
    return new Sharing(body).block(body, new Available());
  }

  /** The values that variables hold at some point, with what would make each out of date. */
  private static final class Available {
    // A value that is old by so many others is seldom wanted, and a bound keeps the time linear.
    private static final int MOST = 200;

    private final Map<Expr, Variable> values = new LinkedHashMap<>();

    Available copy() {
      Available copy = new Available();
      copy.values.putAll(values);
      return copy;
    }

    @Nullable Variable putIfAbsent(Expr value, Variable holder) {
      if (values.size() > MOST) {
        values.remove(values.keySet().iterator().next());
      }
      return values.putIfAbsent(value, holder);
    }

    void forgetWhatChangesIn(Stmt statement) {
      Set<Variable> changed = Stmts.assigned(List.of(statement));
      boolean writes = Stmts.any(List.of(statement), Available::mayWriteArrays);
      if (writes || !changed.isEmpty()) {
        values
            .keySet()
            .removeIf(
                value ->
                    (writes && Effect.of(value) != Effect.PURE)
                        || Exprs.mentions(value, changed::contains));
      }
    }

    private static boolean mayWriteArrays(Stmt statement) {
      return statement instanceof Stmt.Synchronized
          || (statement instanceof Stmt.Assign assign
              && !(assign.target() instanceof Expr.Local)
              && assign.target().type() != Special.DERIVATIVE)
          || statement.expressions().stream().anyMatch(Effect::disturbsHeap);
    }
  }

  private List<Stmt> block(List<Stmt> statements, Available available) {
    Builder out = new Builder();
    return out.collect(
        () -> {
          for (Stmt original : statements) {
            Stmt statement =
                original.map(expr -> Exprs.substitute(expr, dropped::get), inner -> inner);
            Stmt.Assign linear = Stmts.asAssignment(statement);
            if (linear != null && linear.target().type() == Special.DERIVATIVE) {
              statement =
                  statement.map(
                      form ->
                          Forms.collect(
                              Forms.map(form, each -> name(each, available, out), place -> place)),
                      inner -> inner);
            }
            add(statement, available, out);
          }
        });
  }

  /** Gives each call in a partial a variable, which others can then share. */
  private Expr name(Expr partial, Available available, Builder out) {
    if (Effect.of(partial) != Effect.PURE || !partial.contains(Expr.Apply.class::isInstance)) {
      return partial;
    }
    Expr named = partial.map(operand -> name(operand, available, out));
    if (!(named instanceof Expr.Apply call)) {
      return named;
    }
    Variable variable = Variable.temporary(call.op().toString(), call.type());

    add(new Stmt.Declare(variable, call), available, out);
    return dropped.getOrDefault(variable, variable.read());
  }

  private void add(Stmt statement, Available available, Builder out) {
    if (statement instanceof Stmt.Declare declare
        && declare.value() != null
        && isWorthKnowing(declare.variable(), declare.value())) {
      Variable variable = declare.variable();
      Variable earlier = available.putIfAbsent(key(declare.value()), variable);
      if (earlier != null) {
        equal.put(variable, earlier.read());
      }
      if (earlier == null || !declare.value().contains(Sharing::isCostly)) {
        out.add(statement);
      } else if (variable.origin() == Variable.Origin.USER) {
        out.add(new Stmt.Declare(variable, earlier.read()));
      } else {
        dropped.put(variable, earlier.read());
      }
      return;
    }
    available.forgetWhatChangesIn(statement);
    Stmt inner = statement.mapBlocks(block -> block(block, available.copy()));
    out.add(isLoop(inner) ? withoutInvariants(inner, out) : inner);
  }

  private boolean isWorthKnowing(Variable variable, Expr value) {
    return variable.type().isFloating()
        && value.type() == variable.type()
        && !assigned.contains(variable)
        && !Exprs.isAtom(value)
        && !value.contains(part -> Effect.own(part) != Effect.PURE && !isLoad(part));
  }

  private static boolean isLoad(Expr expr) {
    return expr instanceof Expr.Member member
        ? member.field().constant() == null && !member.field().has(Trait.VOLATILE)
        : expr instanceof Expr.Element && expr.type() != Special.DERIVATIVE;
  }

  private static boolean isCostly(Expr expr) {
    return expr instanceof Expr.Call || expr instanceof Expr.Apply || isLoad(expr);
  }

  /** Returns a form of a value that is equal for all that are sure to be the same number. */
  private Expr key(Expr value) {
    Expr key = value.map(this::key);
    if (key instanceof Expr.Local local) {
      return equal.getOrDefault(local.variable(), key);
    }
    if (key instanceof Expr.Call call && call.method().owner().is("java.lang.Math")) {
      return MathOp.math(call.method().name()).of(call.type(), call.operands());
    }

    return Exprs.withoutPlace(key);
  }

  /** Returns whether a statement is a loop that no {@code for} clause declares a variable for. */
  private static boolean isLoop(Stmt statement) {
    return Stmts.isFor(statement)
        || (statement instanceof Stmt.Loop loop && loop.update().isEmpty());
  }

  /** Computes before a loop the calls in its partials whose arguments it does not change. */
  private static Stmt withoutInvariants(Stmt whole, Builder out) {
    Set<Variable> varying = Stmts.assigned(List.of(whole));
    varying.addAll(Stmts.declared(List.of(whole)));
    Set<Variable> assigned = Stmts.assigned(List.of(whole));
    Map<Variable, Expr> invariant = new HashMap<>();
    UnaryOperator<List<Stmt>> lift =
        body -> {
          List<Stmt> kept = new ArrayList<>();
          for (Stmt statement : body) {
            if (statement instanceof Stmt.Declare declare
                && declare.value() != null
                && declare.variable().type().isFloating()
                && declare.value().type() == declare.variable().type()
                && !assigned.contains(declare.variable())
                && Effect.of(declare.value()) == Effect.PURE) {
              Expr value = Exprs.substitute(declare.value(), invariant::get);
              if (!Exprs.mentions(value, varying::contains)) {
                if (value instanceof Expr.Apply
                    && declare.variable().origin() != Variable.Origin.USER) {
                  varying.remove(declare.variable());
                  out.add(new Stmt.Declare(declare.variable(), value));
                  continue;
                }
                if (!Exprs.mentions(declare.value(), invariant::containsKey)) {
                  invariant.put(declare.variable(), value);
                }
              }
            }
            kept.add(statement);
          }
          return kept;
        };
    return whole instanceof Stmt.Loop
        ? whole.mapBlocks(lift)
        : whole.mapBlocks(parts -> List.of(parts.get(0), parts.get(1).mapBlocks(lift)));
  }
}
