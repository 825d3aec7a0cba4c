package dev.tangens.processor.transpose;

import dev.tangens.processor.activity.CallGraph;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Program;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.memory.Code;
import dev.tangens.processor.memory.Memory;
import dev.tangens.processor.memory.PointsTo;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/**
 * The twins of a class, made ready to be reversed, and what is known of each from all its callers.
 */
final class Groundwork {
  final Memory memory;
  private final Map<String, Code> codes = new LinkedHashMap<>();
  private final Map<String, Entry> entries;
  private final Map<String, Invariants.Given> given = new HashMap<>();
  private final Map<String, Set<String>> helpers = new HashMap<>();

  /** Takes the entries by names that no twin has. */
  Groundwork(
      Map<String, Entry> entries,
      Function<String, Twin> twins,
      CallGraph calls,
      Program program,
      boolean plain) {
    this.entries = entries;
    entries.forEach((name, entry) -> codes.put(name, entry.code()));
    List<String> called =
        codes.values().stream()
            .flatMap(code -> Stmts.twinCalls(code.statements()).stream())
            .map(Expr.TwinCall::name)
            .toList();
    Twin.reachable(called, twins).forEach(twin -> codes.put(twin.name(), Callee.code(twin)));

    PointsTo pointsTo = new PointsTo(calls, codes);
    entries.values().forEach(entry -> entry.describe(pointsTo));
    memory = new Memory(pointsTo);
    locate();
    Undoing undoing = new Undoing(memory);
    codes.forEach((name, code) -> undoing.survey(code.statements(), position(name)));
    BitSet seen = new BitSet();
    entries.values().forEach(entry -> seen.or(entry.seen(memory)));
    memory.restore(undoing.chosen(), seen);

    Lists lists = new Lists(memory, program);
    Journal journal = new Journal(memory);
    codes.replaceAll(
        (name, code) ->
            new Code(
                code.parameters(),
                plain
                    ? code.statements()
                    : journal.apply(
                        lists.apply(code.statements(), position(name).depth() > 0),
                        position(name).depth() > 0)));
    memory.replace(codes);
    locate();
  }

  Code code(String name) {
    return Objects.requireNonNull(codes.get(name));
  }

  Position position(String name) {
    return given(name).position();
  }

  Invariants invariants(String name) {
    return new Invariants(code(name).statements(), given(name), memory);
  }

  private Invariants.Given given(String name) {
    return Objects.requireNonNull(given.get(name));
  }

  /** Narrows what each twin may assume, until it holds for all of its callers. */
  private void locate() {
    given.clear();
    entries.forEach((name, entry) -> given.put(name, entry.given()));
    Set<String> pending = new LinkedHashSet<>(entries.keySet());
    while (!pending.isEmpty()) {
      String name = pending.iterator().next();
      pending.remove(name);
      Invariants invariants = invariants(name);
      position(name)
          .walk(
              code(name).statements(),
              memory,
              (statement, after) -> {
                Expr.TwinCall call = Linear.callIn(statement);
                if (call != null) {
                  // A helper that calls itself may run any number of times, as if in a loop.
                  Position at = isRecursive(call.name()) ? after.deeper() : after;
                  Invariants.Given before = given.get(call.name());
                  Invariants.Given own =
                      invariants.passedOn(call, code(call.name()).parameters(), at);
                  if (!given.merge(call.name(), own, Invariants.Given::and).equals(before)) {
                    pending.add(call.name());
                  }
                }
              });
    }
  }

  /** Returns the twins that one calls, and all that they call. */
  Set<String> helpers(String name) {
    return helpers.computeIfAbsent(
        name,
        unused -> {
          Set<String> found = new LinkedHashSet<>();
          Deque<String> pending = new ArrayDeque<>(List.of(name));
          while (!pending.isEmpty()) {
            Stmts.twinCalls(code(pending.remove()).statements()).stream()
                .map(Expr.TwinCall::name)
                .filter(found::add)
                .forEach(pending::add);
          }
          return found;
        });
  }

  boolean isRecursive(String name) {
    return helpers(name).contains(name);
  }
}
