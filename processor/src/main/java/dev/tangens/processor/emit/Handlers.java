package dev.tangens.processor.emit;

import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.List;

/** Rewrites catch clauses that the generated class could not compile as they stand. */
final class Handlers {
  private Handlers() {}

  /**
   * Returns the statement with one clause that tests for each exception, if a clause names a
   * private class, or a checked one that erasure has hidden from the compiler.
   */
  static Stmt.Try printable(Stmt.Try attempt, Types types) {
    boolean hidden =
        Stmts.anyExpression(
            attempt.body(),
            part -> part instanceof Expr.Call call && call.method().has(Trait.THROWS_GENERIC));
    boolean nameable =
        attempt.catches().stream()
            .flatMap(clause -> clause.types().stream())
            .allMatch(types::isAccessible);
    if (attempt.catches().isEmpty() || (nameable && !hidden)) {
      return attempt;
    }
    ClassType throwable = types.program().type("java.lang.Throwable");
    Variable thrown = Variable.named("thrown", throwable);
    List<Stmt> chain = List.of(Stmts.rethrow(thrown.read()));
    for (int i = attempt.catches().size() - 1; i >= 0; i--) {
      Stmt.Catch clause = attempt.catches().get(i);
      Expr matches =
          clause.types().stream()
              .<Expr>map(type -> new Expr.InstanceOf(thrown.read(), type))
              .reduce(Operator.OR::of)
              .orElseThrow();
      List<Stmt> body = new ArrayList<>(unchecked(clause.body(), clause.variable()));
      body.add(
          0,
          new Stmt.Declare(clause.variable(), Exprs.cast(clause.variable().type(), thrown.read())));
      chain = List.of(new Stmt.If(matches, body, chain));
    }
    return new Stmt.Try(
        attempt.body(),
        List.of(new Stmt.Catch(List.of(throwable), thrown, chain)),
        attempt.cleanup());
  }

  /** The variable is no longer a catch parameter, so throwing it again would need declaring. */
  private static List<Stmt> unchecked(List<Stmt> statements, Variable caught) {
    return statements.stream()
        .map(
            each ->
                each.equals(new Stmt.Throw(caught.read()))
                    ? Stmts.rethrow(caught.read())
                    : each.mapBlocks(block -> unchecked(block, caught)))
        .toList();
  }
}
