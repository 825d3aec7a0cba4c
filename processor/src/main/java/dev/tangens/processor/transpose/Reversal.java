package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.TapeOp;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.memory.Memory;
import dev.tangens.processor.memory.Writes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes the two sweeps of one twin, statement by statement. */
final class Reversal {
  private final Surroundings surroundings;
  private final Memory memory;
  private final Changes changes;
  private final Scratch scratch;
  private final Expr result;

  /** Whether a finally clause reads the result's derivative, to put it back after its calls. */
  private final boolean readsResult;

  private final IdentityHashMap<Stmt, Optional<Sum>> sums = new IdentityHashMap<>();

  /** The variables that have had no value yet, and so none to save. */
  private final Set<Variable> unset = new HashSet<>();

  private Reversal(List<Stmt> body, Surroundings surroundings, Expr result, boolean mayAssume) {
    this.surroundings = surroundings;
    this.memory = surroundings.memory;
    this.changes = new Changes(body);
    this.scratch = new Scratch(body, memory, mayAssume);
    this.result = result;
    this.readsResult =
        Stmts.any(
            body,
            each ->
                each instanceof Stmt.Declare && Stmts.evaluates(each, Shadows.RETURNED::equals));
  }

  /**
   * Returns the sweeps of a twin's body.
   *
   * @param result the adjoint of what the body returns
   * @param unit whether that is 1
   * @param finish how the sweeps of the outermost list are to be put together
   */
  static Sweeps of(
      List<Stmt> body,
      Surroundings surroundings,
      Variable result,
      boolean unit,
      Function<Steps, Sweeps> finish) {
    Sweeps sweeps =
        new Reversal(body, surroundings, result.read(), surroundings.mayAssume())
            .settle(
                body, surroundings.position, unit ? Set.of(Shadows.RETURNED) : Set.of(), finish);
    return new Sweeps(surroundings.initialised(sweeps.forward()), sweeps.backward());
  }

  /** Returns sweeps that follow each other at once, for a term of a sum whose adjoint is 1. */
  static Sweeps ofTerm(List<Stmt> term, Surroundings surroundings, Variable sum, Position end) {
    return new Reversal(term, surroundings, Exprs.ZERO, false)
        .settle(term, end, Set.of(sum.read()), Steps::joint);
  }

  private Sweeps settle(
      List<Stmt> body, Position end, Set<Expr> units, Function<Steps, Sweeps> finish) {
    Sweeps sweeps;
    do {
      unset.clear();
      sweeps = finish.apply(steps(body, end, units));
    } while (changes.learn(sweeps.backward()));
    return sweeps;
  }

  private Sweeps block(List<Stmt> statements, Position end) {
    return steps(statements, end, Set.of()).apart();
  }

  private Steps steps(List<Stmt> statements, Position end, Set<Expr> units) {
    Steps steps = new Steps(changes, surroundings.invariants, memory);
    List<Stmt> list = withLoopApart(statements);
    List<Writes> writes = memory.writesFrom(list);
    if (end.catching()) {
      Exceptions.checkCount(list, memory);
    }
    for (int i = 0; i < list.size(); i++) {
      Stmt statement = list.get(i);
      List<Stmt> rest = list.subList(i + 1, list.size());
      Position after = end.before(writes.get(i + 1));
      steps.moveTo(after.later().and(memory.writes(statement)));
      Sweeps terms = terms(statement, rest, units, after, steps);
      Sweeps own = terms == null ? statement(statement, after, steps) : terms;
      boolean throwing = end.catching() && Exceptions.mayThrow(statement, memory);
      if (throwing && !own.forward().isEmpty()) {
        boolean whole = Linear.callIn(statement) == null && !hasSteps(statement);
        own =
            new Sweeps(Exceptions.guarded(statement, own.forward(), whole, steps), own.backward());
      }
      if (throwing || Stmts.leaves(statement)) {
        steps.addLeaving(
            list.subList(i, list.size()), followedBy(own, block(rest, end), steps), end.catching());
        break;
      }
      steps.add(statement, own);
    }
    return steps;
  }

  /** Returns the sweeps of a sum whose terms are reversed at once, or null for any other. */
  private @Nullable Sweeps terms(
      Stmt statement, List<Stmt> rest, Set<Expr> units, Position after, Steps steps) {
    if (after.catching()
        || (Sum.loop(statement) == null && units.isEmpty())
        || !hasSteps(statement)) {
      return null;
    }
    Sum sum =
        sums.computeIfAbsent(
                statement, whole -> Optional.ofNullable(Sum.of(whole, scratch, memory)))
            .orElse(null);
    Sweeps sweeps = sum == null ? null : Terms.of(sum, rest, units, after, steps, surroundings);
    if (sweeps == null) {
      return null;
    }
    Sweeps changed = saving(statement, sweeps.forward());
    return new Sweeps(changed.forward(), Stmts.join(changed.backward(), sweeps.backward()));
  }

  private boolean hasSteps(Stmt statement) {
    return statement.blocks().stream().anyMatch(block -> Linear.works(block, memory));
  }

  /** Gives a closing loop and the declaration before it a block, as a {@code for} has. */
  private static List<Stmt> withLoopApart(List<Stmt> list) {
    int start = list.size() - 2;
    if (start <= 0) {
      return list;
    }
    Stmt last = new Stmt.Block(new Label("loop"), list.subList(start, list.size()));
    return Stmts.isFor(last) ? Stmts.join(list.subList(0, start), List.of(last)) : list;
  }

  /** Joins a statement that may jump to the rest of its list. */
  private static Sweeps followedBy(Sweeps first, Sweeps rest, Steps steps) {
    Sweeps noted = ifReached(rest, steps);
    return new Sweeps(
        Stmts.join(first.forward(), noted.forward()),
        Stmts.join(noted.backward(), first.backward()));
  }

  /** Makes the backward sweep run only if the forward one did. */
  private static Sweeps ifReached(Sweeps sweeps, Steps steps) {
    if (sweeps.backward().isEmpty()) {
      return sweeps;
    }
    Expr reached = steps.note("reached", Exprs.FALSE);
    return new Sweeps(
        Stmts.join(List.of(new Stmt.Assign(reached, Exprs.TRUE)), sweeps.forward()),
        List.of(new Stmt.If(reached, sweeps.backward(), List.of())));
  }

  private Sweeps statement(Stmt statement, Position after, Steps steps) {
    if (!Tape.logs(statement)) {
      return unlogged(statement, after, steps);
    }
    if (statement instanceof Stmt.Loop || Linear.isLinear(statement)) {
      throw new Irreversible("a loop's test or a derivative's formula calls the runtime");
    }
    Expr mark = steps.pin("mark", TapeOp.MARK.of(Primitive.INT));
    Sweeps own = unlogged(statement, after, steps);
    return new Sweeps(own.forward(), Stmts.join(own.backward(), List.of(TapeOp.UNWIND.run(mark))));
  }

  private Sweeps unlogged(Stmt statement, Position after, Steps steps) {
    if (Linear.isLinear(statement)) {
      return new Sweeps(List.of(), linear(statement, steps));
    }
    if (Tape.isSymmetric(statement)) {
      Stmt clear =
          statement.map(call -> call.map(operand -> steps.pin("range", operand)), block -> block);
      return new Sweeps(List.of(), List.of(clear));
    }
    if (Linear.callIn(statement) != null) {
      return call(statement, steps);
    }
    if (Undoing.concerns(statement, memory)) {
      return Undoing.sweeps(statement, steps);
    }
    if (!hasSteps(statement)) {
      return passive(statement);
    }
    Position inside = after.inside(statement, memory);
    if (statement instanceof Stmt.If branch) {
      return branch(branch, inside, steps);
    }
    unset.removeAll(Stmts.assigned(List.of(statement)));
    if (statement instanceof Stmt.Switch choice) {
      return choose(choice, inside, steps);
    }
    if (statement instanceof Stmt.Try attempt) {
      return attempt(attempt, inside, steps);
    }
    Loops loops = new Loops(surroundings, steps, this::block);
    Sweeps loop = loops.of(statement, after);
    if (loop != null) {
      return loop;
    }
    Sweeps inner = block(statement.blocks().get(0), inside);
    return new Sweeps(
        List.of(statement.mapBlocks(unused -> inner.forward())),
        List.of(new Stmt.Block(new Label("block"), inner.backward())));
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
    Expr form = Forms.map(located(linear.value(), steps), partial -> partial, this::adjointOf);
    return linear.target().equals(Shadows.RETURNED)
        ? Transposition.of(result, form, readsResult)
        : Transposition.of(located(linear.target(), steps), form, overwrites);
  }

  private Expr adjointOf(Expr place) {
    return place.equals(Shadows.RETURNED) ? result : place;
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
            if (choice.contains(part -> part.type().isReference() && !steps.isRepeatable(part))) {
              throw new Irreversible("it chooses between rows of arrays that may move");
            }
            return choice;
          }
          return place instanceof Expr.Element element && !steps.isRepeatable(element.array())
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
    return saving(statement, List.of(statement));
  }

  /** Runs some code for a statement, after saving those of its variables whose change is undone. */
  private Sweeps saving(Stmt statement, List<Stmt> code) {
    Set<Variable> changed = Stmts.assigned(List.of(statement));
    changed.removeIf(variable -> variable.type() == Special.DERIVATIVE);
    changed.removeAll(Stmts.declared(List.of(statement)));
    List<Stmt> forward = new ArrayList<>();
    List<Stmt> backward = new ArrayList<>();
    for (Variable variable : changed) {
      if (!unset.remove(variable) && changes.isUndone(variable)) {
        surroundings.saved.add(variable);
        forward.add(Tape.save(variable));
        backward.add(0, new Stmt.Assign(variable.read(), Tape.restore(variable.type())));
      }
    }
    forward.addAll(code);
    return new Sweeps(forward, backward);
  }

  private Sweeps call(Stmt statement, Steps steps) {
    Expr.TwinCall call = Objects.requireNonNull(Linear.callIn(statement));
    if (statement instanceof Stmt.Assign) {
      throw new Irreversible("a call's result overwrites a variable");
    }
    Callee callee = surroundings.callees.apply(call.name());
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

  private Sweeps branch(Stmt.If branch, Position inside, Steps steps) {
    Expr taken = steps.pin("taken", branch.test());
    Set<Variable> before = Set.copyOf(unset);
    Sweeps then = block(branch.then(), inside);
    unset.addAll(before);
    Sweeps otherwise = block(branch.otherwise(), inside);
    unset.removeAll(Stmts.assigned(branch.then()));
    return new Sweeps(
        List.of(new Stmt.If(taken, then.forward(), otherwise.forward())),
        then.backward().isEmpty() && otherwise.backward().isEmpty()
            ? List.of()
            : List.of(new Stmt.If(taken, then.backward(), otherwise.backward())));
  }

  private Sweeps choose(Stmt.Switch choice, Position inside, Steps steps) {
    List<Stmt> backward = new ArrayList<>();
    Stmt forward =
        choice.mapBlocks(
            body -> {
              Sweeps group = ifReached(block(body, inside), steps);
              backward.addAll(0, group.backward());
              return group.forward();
            });
    return new Sweeps(List.of(forward), backward);
  }

  private Sweeps attempt(Stmt.Try attempt, Position inside, Steps steps) {
    if (!Stmts.completes(attempt.cleanup()) || attempt.cleanup().stream().anyMatch(Stmts::leaves)) {
      throw new Irreversible("it jumps out of a finally clause");
    }
    Sweeps body = block(attempt.body(), inside);
    List<Stmt> backward =
        new ArrayList<>(List.of(new Stmt.Block(new Label("block"), body.backward())));
    List<Stmt.Catch> catches = new ArrayList<>();
    for (Stmt.Catch clause : attempt.catches()) {
      Sweeps handler = ifReached(block(clause.body(), inside), steps);
      if (Stmts.mentions(handler.backward()).containsKey(clause.variable())) {
        throw new Irreversible("a derivative depends on a caught exception");
      }
      backward.addAll(0, handler.backward());
      catches.add(
          new Stmt.Catch(
              clause.types(),
              clause.variable(),
              Stmts.join(List.of(TapeOp.CAUGHT.run()), handler.forward())));
    }
    Sweeps cleanup = block(attempt.cleanup(), inside);
    backward.add(0, new Stmt.Block(new Label("block"), cleanup.backward()));
    return new Sweeps(
        List.of(
            catches.isEmpty() && cleanup.forward().isEmpty()
                ? new Stmt.Block(new Label("block"), body.forward())
                : new Stmt.Try(body.forward(), catches, cleanup.forward())),
        backward);
  }
}
