package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.memory.Memory;
import dev.tangens.processor.optimize.Tidy;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** What reversing one twin needs to know of the others, and what it leaves beside its sweeps. */
final class Surroundings {
  final Invariants invariants;
  final Memory memory;
  final Function<String, Callee> callees;
  final Position position;

  /** The variables that the forward sweep may save before the twin has given them a value. */
  final Set<Variable> saved = new HashSet<>();

  /** For each loop with checkpoints, the code that runs its steps again. */
  private final Map<Label, Twin> reruns = new LinkedHashMap<>();

  private final Set<String> obstacles = new LinkedHashSet<>();
  private final Twin twin;
  private final String name;
  private final Trust trust;

  /** What the adjoint may rely on. */
  enum Trust {
    /** Only a tape: no checkpoints, threads or tuning, since it is to be differentiated again. */
    PLAIN,
    /** Only what the compiler has proved. */
    PROOFS,
    /** Also assumptions that it checks as it runs, since it can start again unnoticed. */
    CHECKS
  }

  Surroundings(
      Twin twin,
      String name,
      Invariants invariants,
      Memory memory,
      Function<String, Callee> callees,
      Position position,
      Trust trust) {
    this.twin = twin;
    this.name = name;
    this.invariants = invariants;
    this.memory = memory;
    this.callees = callees;
    this.position = position;
    this.trust = trust;
  }

  boolean isPlain() {
    return trust == Trust.PLAIN;
  }

  boolean mayAssume() {
    return trust == Trust.CHECKS;
  }

  /** Makes a method of the code that runs a loop's steps again, and returns its call. */
  Expr rerun(Label loop, List<Stmt> code) {
    Twin earlier = reruns.get(loop);
    String method = earlier == null ? name + "Again" + (reruns.size() + 1) : earlier.name();
    reruns.put(
        loop, twin(method, Twin.Kind.FORWARD_SWEEP, Primitive.VOID, List.of(), initialised(code)));
    return new Expr.TwinCall(method, List.of(), Primitive.VOID, null, true);
  }

  /** Returns a method of the adjoint. */
  Twin twin(
      String method, Twin.Kind kind, Type result, List<Variable> parameters, List<Stmt> code) {
    return twin.as(
        new Twin.Id(method, kind), result, twin.method().thrown(), parameters, Tidy.apply(code));
  }

  /** Returns those methods that some code calls, and those that they call. */
  List<Twin> reruns(List<Twin> callers) {
    Set<String> called = new HashSet<>();
    Stream.concat(callers.stream(), reruns.values().stream())
        .flatMap(each -> Stmts.twinCalls(each.statements()).stream())
        .forEach(call -> called.add(call.name()));
    return reruns.values().stream().filter(each -> called.contains(each.name())).toList();
  }

  /** Notes why a loop has no checkpoints, in words that can follow "since it". */
  void noteObstacle(String obstacle) {
    obstacles.add(obstacle);
  }

  Set<String> obstacles() {
    return obstacles;
  }

  /** Gives a first value to the variables that are {@link #saved}. */
  List<Stmt> initialised(List<Stmt> statements) {
    return statements.stream()
        .map(
            each ->
                each instanceof Stmt.Declare declare
                        && declare.value() == null
                        && saved.contains(declare.variable())
                    ? new Stmt.Declare(declare.variable(), Exprs.initial(declare.variable().type()))
                    : each.mapBlocks(this::initialised))
        .toList();
  }
}
