package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.TapeOp;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the two sweeps of one twin, statement by statement. */
final class Reversal {
  private final Invariants invariants;
  private final Changes changes;
  private final Function<String, Callee> callees;
  private final Variable result;

  /** The variables that have had no value yet, and so none to save. */
  private final Set<Variable> unset = new HashSet<>();

  private Reversal(
      List<Stmt> body, Invariants invariants, Variable result, Function<String, Callee> callees) {
    this.invariants = invariants;
    this.changes = new Changes(body);
    this.callees = callees;
    this.result = result;
  }

  /**
   * Returns the sweeps of a body.
   *
   * @param result the adjoint of what the body returns
   * @param finish how the sweeps of the outermost list are to be put together
   */
  static Sweeps of(
      List<Stmt> body,
      Invariants invariants,
      Variable result,
      Function<String, Callee> callees,
      Function<Steps, Sweeps> finish) {
    List<Stmt> plain = Counter.withPlainSteps(body);
    Reversal reversal = new Reversal(plain, invariants, result, callees);
    Sweeps sweeps;
    do {
      reversal.unset.clear();
      sweeps = finish.apply(reversal.steps(plain));
    } while (reversal.changes.learn(sweeps.backward()));
    return sweeps;
  }

  private Sweeps block(List<Stmt> statements) {
    return steps(statements).apart();
  }

  private Steps steps(List<Stmt> statements) {
    Steps steps = new Steps(changes, invariants);
    List<Stmt> list = withLoopApart(statements);
    for (int i = 0; i < list.size(); i++) {
      Stmt statement = list.get(i);
      Sweeps own = statement(statement, steps);
      if (Stmts.leaves(statement)) {
        List<Stmt> source = list.subList(i, list.size());
        steps.addLeaving(source, followedBy(own, block(source.subList(1, source.size())), steps));
        break;
      }
      steps.add(statement, own);
    }
    return steps;
  }

  /** Gives a closing loop and the declaration before it a block, as a {@code for} has. */
  private static List<Stmt> withLoopApart(List<Stmt> list) {
    int start = list.size() - 2;
    if (start <= 0) {
      return list;
    }
    Stmt last = new Stmt.Block(new Label("loop"), list.subList(start, list.size()));
    return Stmts.isFor(last) ? join(list.subList(0, start), List.of(last)) : list;
  }

  /** Joins a statement that may jump to the rest of its list. */
  private static Sweeps followedBy(Sweeps first, Sweeps rest, Steps steps) {
    Sweeps noted = ifReached(rest, steps);
    return new Sweeps(
        join(first.forward(), noted.forward()), join(noted.backward(), first.backward()));
  }

  /** Makes the backward sweep run only if the forward one did. */
  private static Sweeps ifReached(Sweeps sweeps, Steps steps) {
    if (sweeps.backward().isEmpty()) {
      return sweeps;
    }
    Expr reached = steps.note("reached", Exprs.FALSE);
    return new Sweeps(
        join(List.of(new Stmt.Assign(reached, Exprs.TRUE)), sweeps.forward()),
        List.of(new Stmt.If(reached, sweeps.backward(), List.of())));
  }

  private static List<Stmt> join(List<Stmt> first, List<Stmt> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private Sweeps statement(Stmt statement, Steps steps) {
    if (!Tape.logs(statement)) {
      return unlogged(statement, steps);
    }
    if (statement instanceof Stmt.Loop || isLinear(statement)) {
      throw new Irreversible("a loop's test or a derivative's formula calls the runtime");
    }
    Expr mark = steps.pin("mark", TapeOp.MARK.of(Primitive.INT));
    Sweeps own = unlogged(statement, steps);
    return new Sweeps(own.forward(), join(own.backward(), List.of(TapeOp.UNWIND.run(mark))));
  }

  private Sweeps unlogged(Stmt statement, Steps steps) {
    if (isLinear(statement)) {
      return new Sweeps(List.of(), linear(statement, steps));
    }
    if (Tape.isSymmetric(statement)) {
      Stmt clear =
          statement.map(call -> call.map(operand -> steps.pin("range", operand)), block -> block);
      return new Sweeps(List.of(), List.of(clear));
    }
    if (callIn(statement) != null) {
      return call(statement, steps);
    }
    if (statement.blocks().stream().noneMatch(block -> Stmts.any(block, Reversal::works))) {
      return passive(statement);
    }
    if (statement instanceof Stmt.If branch) {
      return branch(branch, steps);
    }
    unset.removeAll(Stmts.assigned(List.of(statement)));
    if (statement instanceof Stmt.Loop loop) {
      return loop(loop, steps);
    }
    if (statement instanceof Stmt.Switch choice) {
      return choose(choice, steps);
    }
    if (statement instanceof Stmt.Try) {
      throw new Irreversible("it computes derivatives inside a try statement");
    }
    List<Stmt> body = statement.blocks().get(0);
    Sweeps counted = Stmts.isFor(statement) ? counted(body, steps) : null;
    Sweeps inner = counted == null ? block(body) : counted;
    return new Sweeps(
        List.of(statement.mapBlocks(unused -> inner.forward())),
        List.of(new Stmt.Block(new Label("block"), inner.backward())));
  }

  private static boolean isLinear(Stmt statement) {
    return (statement instanceof Stmt.Declare declare
            && declare.variable().type() == Special.DERIVATIVE)
        || (statement instanceof Stmt.Assign assign
            && assign.target().type() == Special.DERIVATIVE);
  }

  private static Expr.@Nullable TwinCall callIn(Stmt statement) {
    List<Expr> parts = statement.expressions();
    return !parts.isEmpty() && parts.get(parts.size() - 1) instanceof Expr.TwinCall call
        ? call
        : null;
  }

  private static boolean works(Stmt statement) {
    return isLinear(statement)
        || callIn(statement) != null
        || Tape.isSymmetric(statement)
        || Tape.logs(statement);
  }

  private List<Stmt> linear(Stmt statement, Steps steps) {
    Stmt.Assign linear = Stmts.asAssignment(statement);
    if (linear == null) {
      unset.add(((Stmt.Declare) statement).variable());
      return List.of();
    }
    boolean overwrites =
        statement instanceof Stmt.Assign
            && !(linear.target() instanceof Expr.Local local && unset.remove(local.variable()));
    Expr form = located(linear.value(), steps);
    return linear.target().equals(Shadows.RETURNED)
        ? Transposition.of(result.read(), form, false)
        : Transposition.of(located(linear.target(), steps), form, overwrites);
  }

  /** Makes a form mean the same places in the backward sweep, wherever shadows have moved. */
  private Expr located(Expr form, Steps steps) {
    return Forms.map(
        form,
        coefficient ->
            Effect.of(coefficient) == Effect.PURE ? coefficient : steps.pin("p", coefficient),
        place -> {
          if (place instanceof Expr.Conditional choice) {
            // An arm that is not chosen may not exist, so it cannot be looked up beforehand.
            if (choice.contains(
                part -> part.type().isReference() && !invariants.isRepeatable(part))) {
              throw new Irreversible("it chooses between rows of arrays that may move");
            }
            return choice;
          }
          return place instanceof Expr.Element element && !invariants.isRepeatable(element.array())
              ? new Expr.Element(steps.pin("row", element.array()), element.index())
              : place;
        });
  }

  /** Handles code that touches no derivative, but may change what the backward sweep reads. */
  private Sweeps passive(Stmt statement) {
    if (statement instanceof Stmt.Declare declare
        && declare.value() == null
        && changes.isNeeded(declare.variable())) {
      Variable variable = declare.variable();
      unset.add(variable);
      return new Sweeps(
          List.of(new Stmt.Declare(variable, Exprs.initial(variable.type()))), List.of());
    }
    Counter counter = Counter.steppedBy(statement);
    if (counter != null && changes.isUndone(counter.variable())) {
      return new Sweeps(List.of(statement), List.of(counter.undo()));
    }
    Set<Variable> changed = Stmts.assigned(List.of(statement));
    changed.removeAll(Stmts.declared(List.of(statement)));
    List<Stmt> forward = new ArrayList<>();
    List<Stmt> backward = new ArrayList<>();
    for (Variable variable : changed) {
      if (!unset.remove(variable) && changes.isUndone(variable)) {
        forward.add(Tape.save(variable));
        backward.add(0, new Stmt.Assign(variable.read(), Tape.restore(variable.type())));
      }
    }
    forward.add(statement);
    return new Sweeps(forward, backward);
  }

  private Sweeps call(Stmt statement, Steps steps) {
    Expr.TwinCall call = Objects.requireNonNull(callIn(statement));
    if (statement instanceof Stmt.Assign) {
      throw new Irreversible("a call's result overwrites a variable");
    }
    Callee callee = callees.apply(call.name());
    unset.remove(call.into());
    List<Expr> operands = new ArrayList<>();
    for (int i = 0; i < call.operands().size(); i++) {
      Expr operand = call.operands().get(i);
      operands.add(
          operand.type() == Special.DERIVATIVE
              ? located(operand, steps)
              : steps.pin(callee.parameters().get(i).name(), operand));
    }
    return new Sweeps(
        List.of(statement.map(unused -> callee.forward(call, operands), block -> block)),
        callee.backward(operands, call.into()));
  }

  private Sweeps branch(Stmt.If branch, Steps steps) {
    Expr taken = steps.pin("taken", branch.test());
    Set<Variable> before = Set.copyOf(unset);
    Sweeps then = block(branch.then());
    unset.addAll(before);
    Sweeps otherwise = block(branch.otherwise());
    unset.removeAll(Stmts.assigned(branch.then()));
    return new Sweeps(
        List.of(new Stmt.If(taken, then.forward(), otherwise.forward())),
        then.backward().isEmpty() && otherwise.backward().isEmpty()
            ? List.of()
            : List.of(new Stmt.If(taken, then.backward(), otherwise.backward())));
  }

  private Sweeps choose(Stmt.Switch choice, Steps steps) {
    List<Stmt> backward = new ArrayList<>();
    Stmt forward =
        choice.mapBlocks(
            body -> {
              Sweeps group = ifReached(block(body), steps);
              backward.addAll(0, group.backward());
              return group.forward();
            });
    return new Sweeps(List.of(forward), backward);
  }

  /** Reverses a loop whose range is known beforehand, which takes no record of its course. */
  private @Nullable Sweeps counted(List<Stmt> statements, Steps steps) {
    Stmt.Declare start = (Stmt.Declare) statements.get(0);
    Stmt.Loop loop = (Stmt.Loop) statements.get(1);
    Counter counter = loop.update().size() == 1 ? Counter.steppedBy(loop.update().get(0)) : null;
    Expr bound = counter == null ? null : counter.bound(loop.test());
    Set<Variable> moving = Stmts.assigned(loop.body());
    if (counter == null
        || bound == null
        || start.value() == null
        || works(start)
        || counter.variable() != start.variable()
        || !invariants.isRepeatable(bound)
        || Exprs.mentions(
            bound, variable -> variable == start.variable() || moving.contains(variable))
        || moving.contains(start.variable())
        || Stmts.leaves(loop)
        || Stmts.any(loop.body(), new Stmt.Break(loop.label())::equals)) {
      return null;
    }
    boolean again =
        invariants.isRepeatable(start.value()) && !Exprs.mentions(start.value(), moving::contains);
    Expr first = again ? start.value() : steps.pin("first", start.value());
    Sweeps body = block(loop.body());
    return new Sweeps(
        List.of(
            new Stmt.Declare(start.variable(), first),
            new Stmt.Loop(loop.label(), loop.test(), body.forward(), loop.update())),
        List.of(counter.backwards(first, (Expr.Binary) loop.test(), bound, body.backward())));
  }

  private Sweeps loop(Stmt.Loop loop, Steps steps) {
    Expr trips = steps.note("trips", Exprs.cast(Primitive.LONG, Exprs.integer(0)));
    Expr one = Exprs.cast(Primitive.LONG, Exprs.integer(1));
    Sweeps body = block(Stmts.withUpdateInBody(loop).body());
    return new Sweeps(
        List.of(
            new Stmt.Loop(
                loop.label(),
                loop.test(),
                join(List.of(new Stmt.Assign(trips, Operator.ADD.of(trips, one))), body.forward()),
                List.of())),
        List.of(
            new Stmt.Loop(
                new Label("backwards"),
                Operator.AT_LEAST.of(trips, one),
                body.backward(),
                List.of(new Stmt.Assign(trips, Operator.SUBTRACT.of(trips, one))))));
  }
}
