package dev.tangens.processor.optimize;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Replaces calls of small twins by their bodies. A call ends a block of fused linear statements,
 * and makes the shadow of every small object escape.
 */
final class Inliner {
  /** For a twin with several calls. One with a single call only has to fit in its caller. */
  private static final int MOST_STATEMENTS = 48;

  private static final int LARGEST_CALLER = 240;

  private final Map<String, Integer> calls = new HashMap<>();
  private final Function<String, @Nullable Twin> callees;

  /** Takes all twins, and the way to an optimised one, which gives null in a recursion. */
  Inliner(Collection<Twin> all, Function<String, @Nullable Twin> callees) {
    this.callees = callees;
    all.forEach(
        twin ->
            Stmts.twinCalls(twin.statements())
                .forEach(call -> calls.merge(call.name(), 1, Integer::sum)));
  }

  List<Stmt> apply(List<Stmt> body) {
    return block(body, new int[] {LARGEST_CALLER - size(body)});
  }

  private static int size(List<Stmt> statements) {
    int[] size = {0};
    Stmts.walk(statements, statement -> size[0]++);
    return size[0];
  }

  private List<Stmt> block(List<Stmt> statements, int[] room) {
    List<Stmt> result = new ArrayList<>();
    for (int i = 0; i < statements.size(); i++) {
      Stmt statement = statements.get(i);
      Expr.TwinCall call =
          statement.expressions().size() == 1
                  && statement.expressions().get(0) instanceof Expr.TwinCall only
              ? only
              : null;
      List<Stmt> body = call == null ? null : inlined(call.name(), room[0]);
      if (call == null || body == null) {
        result.add(statement.mapBlocks(inner -> block(inner, room)));
        continue;
      }
      Stmt.Declare shadow =
          i + 1 < statements.size()
                  && statements.get(i + 1) instanceof Stmt.Declare next
                  && next.value() != null
                  && next.value().is(ShadowOp.RETURNED_SHADOW)
              ? next
              : null;
      i += shadow == null ? 0 : 1;
      room[0] -= size(body);
      result.remove(call.into() == null ? null : new Stmt.Declare(call.into(), null));
      splice(statement, call, body, shadow, result);
    }
    return result;
  }

  /** Returns the statements that can stand for a call, unless the twin is to stay a method. */
  private @Nullable List<Stmt> inlined(String name, int room) {
    Twin callee = callees.apply(name);
    int most = calls.getOrDefault(name, 0) == 1 ? room : Math.min(room, MOST_STATEMENTS);
    return callee != null && size(callee.statements()) <= most
        ? SingleExit.of(callee.statements(), callee.method().result())
        : null;
  }

  private void splice(
      Stmt site,
      Expr.TwinCall call,
      List<Stmt> body,
      Stmt.@Nullable Declare shadow,
      List<Stmt> result) {
    Twin callee = Objects.requireNonNull(callees.apply(call.name()));
    Set<Variable> assigned = Stmts.assigned(body);
    Map<Variable, Expr> renamed = new HashMap<>();
    for (int i = 0; i < callee.parameters().size(); i++) {
      Variable parameter = callee.parameters().get(i);
      Expr argument = call.operands().get(i);
      boolean same =
          Exprs.isSlight(argument)
              && argument.type().equals(parameter.type())
              && !assigned.contains(parameter);
      renamed.put(parameter, same && !Forms.isZero(argument) ? argument : copy(parameter).read());
      if (!same || Forms.isZero(argument)) {
        result.add(new Stmt.Declare(variable(renamed, parameter), argument));
      }
    }
    Stmts.declared(body).forEach(each -> renamed.put(each, copy(each).read()));
    for (Stmt each : Stmts.rename(body, renamed)) {
      Expr returnedShadow = Shadows.shadowReturnedBy(each);
      if (each instanceof Stmt.Return exit) {
        if (exit.value() != null) {
          result.add(site.map(unused -> exit.value(), block -> block));
        }
      } else if (each instanceof Stmt.Assign assign && assign.target().equals(Shadows.RETURNED)) {
        result.add(new Stmt.Declare(Objects.requireNonNull(call.into()), assign.value()));
      } else if (returnedShadow == null) {
        result.add(each);
      } else if (shadow != null) {
        result.add(new Stmt.Declare(shadow.variable(), returnedShadow));
      }
    }
  }

  private static Variable copy(Variable variable) {
    boolean foldable = variable.origin() != Variable.Origin.NAMED && !variable.type().isReference();
    return foldable
        ? Variable.temporary(variable.name(), variable.type())
        : Variable.named(variable.name(), variable.type());
  }

  private static Variable variable(Map<Variable, Expr> renamed, Variable old) {
    return ((Expr.Local) Objects.requireNonNull(renamed.get(old))).variable();
  }
}
