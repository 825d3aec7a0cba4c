package dev.tangens.processor.optimize;

import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Writes out the few rounds of a loop over a new short array, for {@link SmallArrays}. */
final class Unrolling {
  private static final int MOST_ROUNDS = 4;
  private static final int MOST_STATEMENTS = 16;

  private final Set<Variable> assigned;
  private final Map<Variable, Integer> lengths = new HashMap<>();

  private Unrolling(List<Stmt> body) {
    this.assigned = Stmts.assigned(body);
  }

  static List<Stmt> apply(List<Stmt> body) {
    return new Unrolling(body).block(body);
  }

  private List<Stmt> block(List<Stmt> statements) {
    List<Stmt> result = new ArrayList<>();
    for (Stmt original : statements) {
      Stmt statement = original.mapBlocks(this::block);
      if (statement instanceof Stmt.Declare declare
          && SmallArrays.lengthOfNew(declare.value()) > 0
          && !assigned.contains(declare.variable())) {
        lengths.put(declare.variable(), SmallArrays.lengthOfNew(declare.value()));
      }
      List<Stmt> rounds = Stmts.isFor(statement) ? rounds(statement.blocks().get(0)) : List.of();
      result.addAll(rounds.isEmpty() ? List.of(statement) : rounds);
    }
    return result;
  }

  /** Returns the rounds, or nothing if the loop should stay. */
  private List<Stmt> rounds(List<Stmt> parts) {
    Stmt.Declare start = (Stmt.Declare) parts.get(0);
    Stmt.Loop loop = (Stmt.Loop) parts.get(1);
    Variable counter = start.variable();
    if (counter.type() != Primitive.INT
        || !Exprs.number(Objects.requireNonNullElse(start.value(), Exprs.NULL))
            .equals(Optional.of(0.0))
        || !(loop.test() instanceof Expr.Binary test)
        || !test.is(Operator.LESS)
        || !test.left().equals(counter.read())
        || !isIncrement(loop.update(), counter)
        || !isPlain(loop.body(), counter)) {
      return List.of();
    }
    int count =
        test.right() instanceof Expr.Length length && length.array() instanceof Expr.Local array
            ? lengths.getOrDefault(array.variable(), 0)
            : Exprs.number(test.right()).orElse(0.0).intValue();
    List<Stmt> rounds = new ArrayList<>();
    for (int k = 0; k < count && count <= MOST_ROUNDS; k++) {
      List<Stmt> round = Stmts.rename(loop.body(), Map.of(counter, Exprs.integer(k)));
      rounds.addAll(Stmts.mapExpressions(Stmts.withOwnVariables(round), Unrolling::fold));
    }
    return rounds;
  }

  private static boolean isIncrement(List<Stmt> update, Variable counter) {
    return update.size() == 1
        && update.get(0) instanceof Stmt.Assign step
        && step.target().equals(counter.read())
        && step.value() instanceof Expr.Binary sum
        && sum.is(Operator.ADD)
        && sum.left().equals(counter.read())
        && Exprs.number(sum.right()).equals(Optional.of(1.0));
  }

  private boolean isPlain(List<Stmt> body, Variable counter) {
    return body.size() <= MOST_STATEMENTS
        && body.stream().allMatch(each -> Stmts.asAssignment(each) != null)
        && !Stmts.assigned(body).contains(counter)
        && body.stream()
            .anyMatch(each -> Stmts.evaluates(each, part -> isShortElement(part, counter)));
  }

  private boolean isShortElement(Expr expr, Variable counter) {
    return expr instanceof Expr.Element element
        && element.array() instanceof Expr.Local array
        && lengths.containsKey(array.variable())
        && element.index().equals(counter.read());
  }

  private static Expr fold(Expr original) {
    Expr expr = original.map(Unrolling::fold);
    if (expr instanceof Expr.Conditional choice
        && choice.test() instanceof Expr.Binary test
        && test.is(Operator.EQUAL)
        && test.left() instanceof Expr.Literal first
        && first.value() instanceof Integer round
        && test.right() instanceof Expr.Literal second
        && second.value() instanceof Integer wanted
        && choice.operands().stream().skip(1).allMatch(arm -> arm.type().equals(choice.type()))
        && Effect.of(choice) != Effect.WRITES) {
      return round.equals(wanted) ? choice.then() : choice.otherwise();
    }
    return expr instanceof Expr.Binary sum
            && sum.is(Operator.ADD)
            && sum.left() instanceof Expr.Literal left
            && sum.right() instanceof Expr.Literal right
            && left.value() instanceof Integer a
            && right.value() instanceof Integer b
        ? Exprs.integer(a + b)
        : expr;
  }
}
