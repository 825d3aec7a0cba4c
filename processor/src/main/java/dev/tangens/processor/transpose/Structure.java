package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reshapes a twin so that less of its course has to be saved. What it computes stays the same. */
final class Structure {
  /** Each jump that becomes a branch puts the rest of its list a level deeper. */
  private static final int DEEPEST = 12;

  private Structure() {}

  static List<Stmt> of(List<Stmt> body) {
    return narrowed(branched(Counter.withPlainSteps(body), null, 0));
  }

  /**
   * Moves what follows a conditional jump into the other arm.
   *
   * @param idle the jump that would go where the end of the list goes anyway
   */
  private static List<Stmt> branched(List<Stmt> list, @Nullable Stmt idle, int depth) {
    List<Stmt> result = new ArrayList<>();
    for (int i = 0; i < list.size(); i++) {
      Stmt statement = list.get(i);
      List<Stmt> rest = list.subList(i + 1, list.size());
      if (statement instanceof Stmt.If branch) {
        boolean then = endsIn(branch.then(), idle);
        if (depth < DEEPEST
            && then != endsIn(branch.otherwise(), idle)
            && Stmts.completes(branch)) {
          result.add(
              new Stmt.If(
                      branch.test(),
                      then ? branch.then() : Stmts.join(branch.then(), rest),
                      then ? Stmts.join(branch.otherwise(), rest) : branch.otherwise())
                  .mapBlocks(arm -> branched(arm, idle, depth + 1)));
          break;
        }
        result.add(branch.mapBlocks(arm -> branched(arm, rest.isEmpty() ? idle : null, depth + 1)));
      } else if (statement instanceof Stmt.Loop loop) {
        result.add(
            new Stmt.Loop(
                loop.label(),
                loop.test(),
                branched(loop.body(), new Stmt.Continue(loop.label()), depth + 1),
                loop.update()));
      } else if (!statement.equals(idle)) {
        result.add(statement.mapBlocks(block -> branched(block, null, depth + 1)));
      }
    }
    return result;
  }

  private static boolean endsIn(List<Stmt> arm, @Nullable Stmt idle) {
    Stmt last = arm.isEmpty() ? null : arm.get(arm.size() - 1);
    return last != null && (last.equals(idle) || last instanceof Stmt.Return);
  }

  /** Declares each variable inside the loop that alone uses it, if every round sets it first. */
  private static List<Stmt> narrowed(List<Stmt> list) {
    List<Stmt> result = new ArrayList<>(list);
    Map<Variable, Integer> users = new HashMap<>();
    for (int i = 0; i < list.size(); i++) {
      for (Variable variable : Stmts.mentions(list.subList(i, i + 1)).keySet()) {
        users.put(variable, users.containsKey(variable) ? -1 : i);
      }
    }
    Set<Variable> called = new HashSet<>();
    Stmts.twinCalls(list).forEach(call -> Stream.ofNullable(call.into()).forEach(called::add));
    Set<Stmt> moved = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Stmt statement : list) {
      if (statement instanceof Stmt.Declare declare
          && !called.contains(declare.variable())
          && statement.expressions().stream().allMatch(Exprs::isAtom)) {
        int user = users.getOrDefault(declare.variable(), -1);
        Stmt inside = user < 0 ? null : declaring(result.get(user), declare.variable());
        if (inside != null) {
          result.set(user, inside);
          moved.add(statement);
        }
      }
    }
    return result.stream()
        .filter(each -> !moved.contains(each))
        .map(each -> each.mapBlocks(Structure::narrowed))
        .toList();
  }

  /** Returns a statement whose one block that uses a variable declares it, if it can. */
  private static @Nullable Stmt declaring(Stmt statement, Variable variable) {
    List<List<Stmt>> users =
        statement.blocks().stream()
            .filter(block -> Stmts.mentions(block).containsKey(variable))
            .toList();
    if (users.size() != 1 || Stmts.evaluates(statement, variable.read()::equals)) {
      return null;
    }
    List<Stmt> block = new ArrayList<>(users.get(0));
    int[] uses =
        IntStream.range(0, block.size())
            .filter(i -> Linear.mentions(block.get(i), variable))
            .toArray();
    Stmt first = block.get(uses[0]);
    Stmt declared =
        first instanceof Stmt.Assign assign
                && assign.target().equals(variable.read())
                && !assign.value().contains(variable.read()::equals)
                && !(statement instanceof Stmt.Loop loop && users.get(0) == loop.update())
            ? new Stmt.Declare(variable, assign.value())
            : uses.length == 1 ? declaring(first, variable) : null;
    if (declared == null) {
      return null;
    }
    block.set(uses[0], declared);
    return statement.mapBlocks(each -> each == users.get(0) ? block : each);
  }
}
