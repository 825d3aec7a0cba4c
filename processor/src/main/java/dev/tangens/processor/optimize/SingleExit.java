package dev.tangens.processor.optimize;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rewrites a twin so that it runs without a jump to one exit, and can stand in for its call. */
final class SingleExit {
  private final Variable result;
  private final Variable derivative;
  private boolean differentiates;

  private SingleExit(Type type) {
    this.result = Variable.named("result", type);
    this.derivative = result.derivative();
  }

  /** Returns the statements in that form, or null if only branches do not get them there. */
  static @Nullable List<Stmt> of(List<Stmt> body, Type type) {
    if (Stmts.any(body, each -> each instanceof Stmt.Try || each instanceof Stmt.Loop)) {
      return null;
    }
    List<Stmt> early = body.subList(0, Math.max(0, body.size() - 1));
    if (!returns(body)) {
      return type == Primitive.VOID && Stmts.completes(body) ? body : null;
    }
    if (!returns(early) && body.get(early.size()) instanceof Stmt.Return) {
      return body;
    }
    return type == Primitive.VOID ? null : new SingleExit(type).join(body);
  }

  private static boolean returns(List<Stmt> statements) {
    return Stmts.any(statements, Stmt.Return.class::isInstance);
  }

  private @Nullable List<Stmt> join(List<Stmt> body) {
    List<Stmt> branches = tail(body);
    if (returns(branches)) {
      return null;
    }
    List<Stmt> joined = new ArrayList<>(List.of(new Stmt.Declare(result, null)));
    if (differentiates) {
      joined.add(new Stmt.Declare(derivative, null));
    }
    joined.addAll(branches);
    if (differentiates) {
      joined.add(
          result.type().isFloating()
              ? new Stmt.Assign(Shadows.RETURNED, derivative.read())
              : ShadowOp.RETURN_SHADOW.run(derivative.read()));
    }
    joined.add(new Stmt.Return(result.read()));
    return joined;
  }

  /** Turns exits into assignments, and leaves those that are not the last thing done. */
  private List<Stmt> tail(List<Stmt> statements) {
    List<Stmt> kept = new ArrayList<>();
    for (int i = 0; i < statements.size(); i++) {
      Stmt statement = statements.get(i);
      List<Stmt> rest = statements.subList(i + 1, statements.size());
      Expr returned =
          statement instanceof Stmt.Assign assign && assign.target().equals(Shadows.RETURNED)
              ? assign.value()
              : Shadows.shadowReturnedBy(statement);
      if (returned != null) {
        differentiates = true;
        kept.add(new Stmt.Assign(derivative.read(), returned));
      } else if (statement instanceof Stmt.Return exit) {
        kept.add(new Stmt.Assign(result.read(), Objects.requireNonNull(exit.value())));
      } else if (statement instanceof Stmt.If branch
          && returns(List.of(branch))
          && !(Stmts.completes(branch.then()) && Stmts.completes(branch.otherwise()))) {
        kept.add(branch.mapBlocks(arm -> tail(Stmts.completes(arm) ? concat(arm, rest) : arm)));
        break;
      } else {
        kept.add(statement);
      }
    }
    return kept;
  }

  private static List<Stmt> concat(List<Stmt> first, List<Stmt> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
