package dev.tangens.processor.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes and inspects statements. */
public final class Stmts {
  private Stmts() {}

  /** Visits the statements and all inside them. */
  public static void walk(List<Stmt> statements, Consumer<Stmt> visitor) {
    for (Stmt statement : statements) {
      visitor.accept(statement);
      for (List<Stmt> block : statement.blocks()) {
        walk(block, visitor);
      }
    }
  }

  /** Visits every expression and subexpression in the statements. */
  public static void walkExpressions(List<Stmt> statements, Consumer<Expr> visitor) {
    walk(statements, statement -> statement.expressions().forEach(expr -> expr.walk(visitor)));
  }

  /** Returns whether one of the statements, or one inside them, passes the test. */
  public static boolean any(List<Stmt> statements, Predicate<Stmt> test) {
    for (Stmt statement : statements) {
      if (test.test(statement)) {
        return true;
      }
      for (List<Stmt> block : statement.blocks()) {
        if (any(block, test)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns whether any expression or subexpression in the statements passes the test. */
  public static boolean anyExpression(List<Stmt> statements, Predicate<Expr> test) {
    return any(statements, statement -> evaluates(statement, test));
  }

  /** The same for a statement's own expressions, leaving out the blocks inside it. */
  public static boolean evaluates(Stmt statement, Predicate<Expr> test) {
    return statement.expressions().stream().anyMatch(expr -> expr.contains(test));
  }

  /** Returns how many blocks lie round the innermost statement. */
  public static int depth(List<Stmt> statements) {
    int depth = 0;
    for (Stmt statement : statements) {
      for (List<Stmt> block : statement.blocks()) {
        depth = Math.max(depth, 1 + depth(block));
      }
    }
    return depth;
  }

  /** Returns the variables that the statements assign after their declaration. */
  public static Set<Variable> assigned(List<Stmt> statements) {
    Set<Variable> assigned = new LinkedHashSet<>();
    walk(
        statements,
        statement -> {
          if (statement instanceof Stmt.Assign assign
              && assign.target() instanceof Expr.Local local) {
            assigned.add(local.variable());
          }
        });
    return assigned;
  }

  /** Counts how often each variable is read or assigned. */
  public static Map<Variable, Integer> mentions(List<Stmt> statements) {
    Map<Variable, Integer> counts = new LinkedHashMap<>();
    walkExpressions(
        statements,
        expr -> {
          if (expr instanceof Expr.Local local) {
            counts.merge(local.variable(), 1, Integer::sum);
          }
        });
    return counts;
  }

  /** Applies a function to every whole expression in the statements. */
  public static List<Stmt> mapExpressions(List<Stmt> statements, UnaryOperator<Expr> function) {
    return statements.stream()
        .map(statement -> statement.map(function, block -> mapExpressions(block, function)))
        .toList();
  }

  /** Returns the target of a declaration with a value or of an assignment, as an assignment. */
  public static Stmt.@Nullable Assign asAssignment(Stmt statement) {
    if (statement instanceof Stmt.Declare declare && declare.value() != null) {
      return new Stmt.Assign(declare.variable().read(), declare.value());
    }
    return statement instanceof Stmt.Assign assign ? assign : null;
  }

  public static Stmt when(Expr test, Stmt... then) {
    return new Stmt.If(test, List.of(then), List.of());
  }

  /** Returns the call in {@code this(...)} or {@code super(...)}. */
  public static Expr.@Nullable Call chained(Stmt statement) {
    return statement instanceof Stmt.Evaluate evaluate
            && evaluate.value() instanceof Expr.Call call
            && call.kind() == Expr.Call.Kind.SPECIAL
            && call.method().isConstructor()
        ? call
        : null;
  }

  /** Returns the statement that makes a call, and returns its result if it has one. */
  public static Stmt forward(Expr call) {
    return call.type() == Type.Primitive.VOID ? new Stmt.Evaluate(call) : new Stmt.Return(call);
  }

  /** Throws an exception that need not be declared, even if it is checked. */
  public static Stmt rethrow(Expr thrown) {
    return new Stmt.Throw(HostOp.RETHROW.of(thrown.type(), thrown));
  }

  public static Stmt increment(Variable counter) {
    return new Stmt.Assign(counter.read(), Operator.ADD.of(counter.read(), Exprs.integer(1)));
  }

  /** Returns a loop whose counter runs from one bound up to, but not including, another. */
  public static Stmt count(Label label, Variable counter, Expr from, Expr to, List<Stmt> body) {
    return countWhile(label, counter, from, Operator.LESS.of(counter.read(), to), body);
  }

  /** The same, for any test. */
  public static Stmt countWhile(
      Label label, Variable counter, Expr from, Expr test, List<Stmt> body) {
    return new Stmt.Block(
        new Label("loop"),
        List.of(
            new Stmt.Declare(counter, from),
            new Stmt.Loop(label, test, body, List.of(increment(counter)))));
  }

  /** Returns a loop's test, and those that end it in the middle of a round. */
  public static List<Expr> exitTests(Stmt.Loop loop) {
    List<Expr> tests = new ArrayList<>(List.of(loop.test()));
    for (Stmt statement : loop.body()) {
      if (statement instanceof Stmt.If exit
          && exit.then().stream()
              .anyMatch(
                  each ->
                      each instanceof Stmt.Return || each.equals(new Stmt.Break(loop.label())))) {
        tests.add(exit.test());
      }
    }
    return tests;
  }

  /** Returns whether Java's rules let control reach the end of the statements. */
  public static boolean completes(List<Stmt> statements) {
    return statements.stream().allMatch(Stmts::completes);
  }

  /** Returns whether Java's rules let control reach the end of the statement. */
  public static boolean completes(Stmt statement) {
    if (statement instanceof Stmt.If branch) {
      return completes(branch.then()) || completes(branch.otherwise());
    }
    if (statement instanceof Stmt.Loop loop) {
      boolean updates =
          completes(loop.body()) || jumps(loop.body(), new Stmt.Continue(loop.label()));
      return !loop.test().equals(Exprs.TRUE)
          || jumps(loop.body(), new Stmt.Break(loop.label()))
          || (updates && jumps(loop.update(), new Stmt.Break(loop.label())));
    }
    if (statement instanceof Stmt.Block block) {
      return completes(block.body()) || jumps(block.body(), new Stmt.Break(block.label()));
    }
    if (statement instanceof Stmt.Switch choice) {
      return choice.cases().stream().noneMatch(Stmt.Case::isDefault)
          || completes(choice.cases().get(choice.cases().size() - 1).body())
          || jumps(List.of(choice), new Stmt.Break(choice.label()));
    }
    if (statement instanceof Stmt.Try attempt) {
      return completes(attempt.cleanup())
          && (completes(attempt.body())
              || attempt.catches().stream().anyMatch(clause -> completes(clause.body())));
    }
    if (statement instanceof Stmt.Synchronized locked) {
      return completes(locked.body());
    }
    return !(statement instanceof Stmt.Break
        || statement instanceof Stmt.Continue
        || statement instanceof Stmt.Return
        || statement instanceof Stmt.Throw);
  }

  /** Returns whether the statements make this jump, and no finally clause overrules it. */
  public static boolean jumps(List<Stmt> statements, Stmt jump) {
    for (Stmt statement : statements) {
      boolean overruled = statement instanceof Stmt.Try attempt && !completes(attempt.cleanup());
      List<List<Stmt>> blocks =
          overruled ? List.of(((Stmt.Try) statement).cleanup()) : statement.blocks();
      if (jump.equals(statement) || blocks.stream().anyMatch(block -> jumps(block, jump))) {
        return true;
      }
    }
    return false;
  }

  /** Returns the variables that the statements declare, those of catch clauses too. */
  public static Set<Variable> declared(List<Stmt> statements) {
    Set<Variable> declared = new LinkedHashSet<>();
    walk(
        statements,
        statement -> {
          if (statement instanceof Stmt.Declare declare) {
            declared.add(declare.variable());
          } else if (statement instanceof Stmt.Try attempt) {
            attempt.catches().forEach(clause -> declared.add(clause.variable()));
          }
        });
    return declared;
  }

  /** Returns the calls of twins in the statements. */
  public static List<Expr.TwinCall> twinCalls(List<Stmt> statements) {
    List<Expr.TwinCall> calls = new ArrayList<>();
    walkExpressions(
        statements,
        expr -> {
          if (expr instanceof Expr.TwinCall call) {
            calls.add(call);
          }
        });
    return calls;
  }

  /** Replaces variables. One that the statements declare must be replaced by a variable. */
  public static List<Stmt> rename(List<Stmt> statements, Map<Variable, Expr> renamed) {
    UnaryOperator<Variable> variable =
        old -> ((Expr.Local) renamed.getOrDefault(old, old.read())).variable();
    UnaryOperator<Expr> expression =
        expr ->
            expr instanceof Expr.TwinCall call && call.into() != null
                ? new Expr.TwinCall(
                    call.name(),
                    Exprs.substitute(call, renamed::get).operands(),
                    call.type(),
                    variable.apply(call.into()),
                    call.writes())
                : Exprs.substitute(expr, renamed::get);
    return statements.stream()
        .map(statement -> statement.map(expression, block -> rename(block, renamed)))
        .map(
            statement ->
                statement instanceof Stmt.Declare declare
                    ? new Stmt.Declare(variable.apply(declare.variable()), declare.value())
                    : statement)
        .toList();
  }

  /** Returns whether a statement is a {@code return}, a {@code break} or a {@code continue}. */
  public static boolean isJump(Stmt statement) {
    return statement instanceof Stmt.Return
        || statement instanceof Stmt.Break
        || statement instanceof Stmt.Continue;
  }

  /** Returns whether a statement is a {@code try} with a catch clause. */
  public static boolean catches(Stmt statement) {
    return statement instanceof Stmt.Try attempt && !attempt.catches().isEmpty();
  }

  /** Returns the variables that the statements use and do not declare. */
  public static Set<Variable> free(List<Stmt> statements) {
    Set<Variable> free = new LinkedHashSet<>(mentions(statements).keySet());
    free.removeAll(declared(statements));
    return free;
  }

  /** Returns one list after another. */
  public static List<Stmt> join(List<Stmt> first, List<Stmt> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** Returns whether a jump may take control out of a statement. */
  public static boolean leaves(Stmt statement) {
    Set<@Nullable Label> own = new HashSet<>();
    return any(
        List.of(statement),
        each -> {
          if (!isJump(each)) {
            own.add(label(each));
          }
          return each instanceof Stmt.Return || !own.contains(label(each));
        });
  }

  /** Returns the label that a statement has or jumps to, if any. */
  public static @Nullable Label label(Stmt statement) {
    if (statement instanceof Stmt.Loop loop) {
      return loop.label();
    } else if (statement instanceof Stmt.Block block) {
      return block.label();
    } else if (statement instanceof Stmt.Switch choice) {
      return choice.label();
    } else if (statement instanceof Stmt.Break jump) {
      return jump.label();
    }
    return statement instanceof Stmt.Continue next ? next.label() : null;
  }

  /** Returns the same loop with no update and no {@code continue}. */
  public static Stmt.Loop withUpdateInBody(Stmt.Loop loop) {
    Label iteration = new Label("iteration");
    Stmt body =
        new Stmt.Block(
            iteration,
            redirect(loop.body(), new Stmt.Continue(loop.label()), new Stmt.Break(iteration)));
    List<Stmt> whole = new ArrayList<>(List.of(body));
    if (completes(body)) {
      whole.addAll(loop.update());
    }
    return new Stmt.Loop(loop.label(), loop.test(), whole, List.of());
  }

  private static List<Stmt> redirect(List<Stmt> statements, Stmt from, Stmt to) {
    return statements.stream()
        .map(each -> from.equals(each) ? to : each.mapBlocks(block -> redirect(block, from, to)))
        .toList();
  }

  /** Returns whether a statement is a loop in one block with the declaration of its variable. */
  public static boolean isFor(Stmt statement) {
    return statement instanceof Stmt.Block block
        && block.body().size() == 2
        && block.body().get(0) instanceof Stmt.Declare
        && block.body().get(1) instanceof Stmt.Loop;
  }

  /** Returns a copy of statements without a catch clause, which declares variables of its own. */
  public static List<Stmt> withOwnVariables(List<Stmt> statements) {
    Map<Variable, Expr> copies = new HashMap<>();
    for (Variable each : declared(statements)) {
      copies.put(each, new Variable(each.name(), each.type(), each.origin()).read());
    }
    return rename(statements, copies);
  }
}
