package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.memory.Memory;
import dev.tangens.processor.memory.Writes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The steps of one statement list. A variable of the list that the backward sweep reads is computed
 * again there if that is cheap, and otherwise saved when the forward sweep leaves the list.
 */
final class Steps {
  /** Statements of the twin, and their part of the backward sweep. */
  private record Step(List<Stmt> source, List<Stmt> backward, Writes later) {}

  /** With more ways out of a list than this, a finally clause does its saves. */
  private static final int MOST_EXITS = 4;

  private final Changes changes;
  private final Invariants invariants;
  private final List<Step> steps = new ArrayList<>();
  private final List<Stmt> forward = new ArrayList<>();
  private final Map<Variable, Integer> declared = new LinkedHashMap<>();
  private final Set<Variable> adjoints = new LinkedHashSet<>();
  private List<Stmt> leaving = List.of();

  private final Memory memory;
  private Writes later = Writes.NONE;
  private boolean mayThrow;

  Steps(Changes changes, Invariants invariants, Memory memory) {
    this.changes = changes;
    this.invariants = invariants;
    this.memory = memory;
  }

  /** Says what may be written from the next statement on. */
  void moveTo(Writes writes) {
    later = writes;
  }

  /**
   * Returns whether an expression, if evaluated now, is as well evaluated in the backward sweep.
   */
  boolean isRepeatable(Expr expr) {
    return invariants.isRepeatable(expr, later);
  }

  void add(Stmt source, Sweeps sweeps) {
    if (source instanceof Stmt.Declare declare) {
      if (declare.variable().type() == Special.DERIVATIVE) {
        adjoints.add(declare.variable());
      } else {
        declared.put(declare.variable(), steps.size());
      }
    }
    steps.add(new Step(List.of(source), sweeps.backward(), later));
    forward.addAll(sweeps.forward());
  }

  /** Adds the last statements, which may jump out of the list, or throw what is caught. */
  void addLeaving(List<Stmt> source, Sweeps sweeps, boolean throwing) {
    mayThrow = throwing;
    steps.add(new Step(source, sweeps.backward(), later));
    leaving = sweeps.forward();
  }

  /** Evaluates an expression now, for both sweeps. */
  Expr pin(String name, Expr value) {
    return value instanceof Expr.Literal
            || (value instanceof Expr.Local local && !changes.isAssigned(local.variable()))
        ? value
        : declare(Variable.temporary(name, value.type()), value);
  }

  /** Declares a variable in which the forward sweep notes the way that it takes. */
  Expr note(String name, Expr initial) {
    return note(Variable.named(name, initial.type()), initial);
  }

  Expr note(Variable variable, Expr initial) {
    changes.addNote(variable);
    return declare(variable, initial);
  }

  private Expr declare(Variable variable, Expr value) {
    Stmt declaration = new Stmt.Declare(variable, value);
    add(declaration, new Sweeps(List.of(declaration), List.of()));
    return variable.read();
  }

  /** Returns sweeps that follow each other in one Java block, and so share its variables. */
  Sweeps joint() {
    return new Sweeps(withSaves(List.of()), backward(List.of(), Map.of()));
  }

  /** Returns sweeps that run apart. */
  Sweeps apart() {
    Map<Variable, Integer> lastUse = new HashMap<>();
    for (int i = 0; i < steps.size(); i++) {
      for (Variable variable : Stmts.mentions(steps.get(i).backward()).keySet()) {
        lastUse.put(variable, i);
      }
    }
    Map<Variable, Expr> cheap = cheapValues(lastUse.keySet());
    Map<Integer, Deque<Stmt>> recomputed = new HashMap<>();
    List<Variable> saved = new ArrayList<>();
    List<Variable> variables = new ArrayList<>(declared.keySet());
    Collections.reverse(variables);
    for (Variable variable : variables) {
      Integer use = lastUse.get(variable);
      if (use == null) {
        continue;
      }
      Expr value = valueAfter(use, variable, cheap.get(variable));
      if (value == null) {
        saved.add(variable);
      } else {
        recomputed
            .computeIfAbsent(use, unused -> new ArrayDeque<>())
            .push(new Stmt.Declare(variable, value));
        Exprs.variables(value).forEach(operand -> lastUse.merge(operand, use, Math::max));
      }
    }
    List<Stmt> restores =
        saved.stream()
            .<Stmt>map(each -> new Stmt.Declare(each, Tape.restore(each.type())))
            .toList();
    Collections.reverse(saved);
    return new Sweeps(
        withSaves(saved.stream().map(Tape::save).toList()), backward(restores, recomputed));
  }

  private List<Stmt> backward(List<Stmt> restores, Map<Integer, Deque<Stmt>> recomputed) {
    List<Stmt> backward = new ArrayList<>(restores);
    Set<Variable> changed = new HashSet<>();
    for (int i = steps.size() - 1; i >= 0; i--) {
      List<Stmt> own = new ArrayList<>(recomputed.getOrDefault(i, new ArrayDeque<>()));
      own.addAll(steps.get(i).backward());
      changed.addAll(Stmts.assigned(steps.get(i).source()));
      Stmts.mentions(own).keySet().stream()
          .filter(variable -> declared.containsKey(variable) && changed.contains(variable))
          .forEach(changes::undo);
      backward.addAll(own);
    }
    return Transposition.declare(adjoints, backward);
  }

  /** Finds the variables that can be computed again without saving any other for their sake. */
  private Map<Variable, Expr> cheapValues(Set<Variable> needed) {
    Map<Variable, Expr> cheap = new HashMap<>();
    Predicate<Variable> costly =
        operand ->
            !changes.isAtHand(operand)
                || (declared.containsKey(operand)
                    && !cheap.containsKey(operand)
                    && !needed.contains(operand));
    declared.forEach(
        (variable, step) -> {
          Expr value = ((Stmt.Declare) steps.get(step).source().get(0)).value();
          if (value != null
              && !changes.isAssigned(variable)
              && invariants.isRecoverable(value, steps.get(step).later())
              && !Exprs.mentions(value, costly)) {
            cheap.put(variable, value);
          }
        });
    return cheap;
  }

  /** Rewrites a variable's value in terms of its operands as they are after a later step. */
  private @Nullable Expr valueAfter(int step, Variable variable, @Nullable Expr value) {
    int first = Objects.requireNonNull(declared.get(variable));
    boolean overwritten =
        value != null && !invariants.isRepeatable(value, steps.get(first).later());
    if (value == null || (!overwritten && !Exprs.mentions(value, changes::isAssigned))) {
      return value;
    }
    Expr result = value;
    for (Step between : steps.subList(first, step + 1)) {
      if (overwritten && !invariants.isRepeatable(value, memory.writes(between.source()))) {
        return null;
      }
      Counter counter =
          between.source().size() == 1 ? Counter.steppedBy(between.source().get(0)) : null;
      if (counter != null) {
        result =
            Exprs.substitute(
                result, each -> each == counter.variable() ? counter.before(each.read()) : null);
      } else if (Exprs.mentions(result, Stmts.assigned(between.source())::contains)) {
        return null;
      }
    }
    return result;
  }

  private List<Stmt> withSaves(List<Stmt> saves) {
    if (saves.isEmpty() || leaving.isEmpty()) {
      return Stmts.join(forward, Stmts.join(leaving, saves));
    }
    int[] exits = {0};
    List<Stmt> saving = beforeExits(leaving, saves, new HashSet<>(), exits);
    // What a finally clause or a call saves would come after saves that stand before the jump.
    boolean plain =
        !mayThrow
            && exits[0] <= MOST_EXITS
            && !Stmts.any(
                leaving,
                each ->
                    each instanceof Stmt.Try
                        || (each instanceof Stmt.Return
                            && !Stmts.twinCalls(List.of(each)).isEmpty()));
    return Stmts.join(
        forward,
        plain
            ? Stmts.join(saving, Stmts.completes(saving) ? saves : List.of())
            : List.of(new Stmt.Try(leaving, List.of(), saves)));
  }

  private static List<Stmt> beforeExits(
      List<Stmt> statements, List<Stmt> saves, Set<@Nullable Label> inner, int[] exits) {
    List<Stmt> result = new ArrayList<>();
    for (Stmt statement : statements) {
      Label label = Stmts.label(statement);
      if (!Stmts.isJump(statement)) {
        inner.add(label);
      } else if (label == null || !inner.contains(label)) {
        exits[0]++;
        result.addAll(saves);
      }
      result.add(statement.mapBlocks(block -> beforeExits(block, saves, inner, exits)));
    }
    return result;
  }
}
