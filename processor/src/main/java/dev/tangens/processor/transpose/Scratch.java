package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.TapeOp;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.memory.Code;
import dev.tangens.processor.memory.Memory;
import dev.tangens.processor.memory.Things;
import dev.tangens.processor.rules.Intrinsic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the arrays that carry nothing from one round of a loop to the next: they are made before
 * it, used only in it, and filled anew before each use.
 */
final class Scratch {
  private final Memory memory;
  private final Map<Variable, Expr> definitions;
  private final Map<Variable, Integer> uses;
  private final boolean mayAssume;

  /**
   * Takes all the code around the loops. With {@code mayAssume}, lengths are checked at run time.
   */
  Scratch(List<Stmt> body, Memory memory, boolean mayAssume) {
    this.memory = memory;
    this.definitions = definitions(body);
    this.uses = uses(body);
    this.mayAssume = mayAssume;
  }

  /** Returns the values of the variables that never change. */
  private static Map<Variable, Expr> definitions(List<Stmt> code) {
    Map<Variable, Expr> values = new HashMap<>();
    Stmts.walk(
        code,
        statement -> {
          if (statement instanceof Stmt.Declare declare && declare.value() != null) {
            values.put(declare.variable(), declare.value());
          }
        });
    Set<Variable> assigned = Stmts.assigned(code);
    values.keySet().removeAll(assigned);
    values.values().removeIf(value -> Exprs.mentions(value, assigned::contains));
    return values;
  }

  /** Counts the mentions of variables, but for those that only ask for an array's shape. */
  private static Map<Variable, Integer> uses(List<Stmt> code) {
    Map<Variable, Integer> uses = Stmts.mentions(code);
    Stmts.walkExpressions(
        code,
        expr -> {
          if ((expr instanceof Expr.Length || expr.is(ShadowOp.ZEROS_LIKE))
              && expr.operands().get(0) instanceof Expr.Local array) {
            uses.merge(array.variable(), -1, Integer::sum);
          }
        });
    return uses;
  }

  private static int uses(List<Stmt> code, Variable array) {
    return uses(code).getOrDefault(array, 0);
  }

  /**
   * Returns the body of a round, with any checks that it needs, or null if the array is no such.
   */
  @Nullable List<Stmt> refilled(List<Stmt> round, Variable array) {
    boolean own =
        definitions.get(array) instanceof Expr.NewArray made
            && !made.type().component().isReference()
            && !memory.things(array.read()).get(Things.OLDER)
            && uses.getOrDefault(array, 0) == uses(round, array);
    return own ? checked(round, array) : null;
  }

  private @Nullable List<Stmt> checked(List<Stmt> list, Variable array) {
    int first = firstUse(list, array);
    if (first == list.size()) {
      return list;
    }
    List<Stmt> result = new ArrayList<>(list);
    Expr filled = filled(list.subList(first, list.size()), array, new HashSet<>());
    Expr length = new Expr.Length(array.read());
    if (filled != null
        && Exprs.same(resolved(filled, definitions), resolved(length, definitions))) {
      return list;
    } else if (filled != null) {
      result.add(first, TapeOp.EXPECT.run(Operator.AT_LEAST.of(filled, length)));
      return mayAssume ? result : null;
    }
    Stmt user = list.get(first);
    int inside = user.blocks().stream().mapToInt(block -> uses(block, array)).sum();
    if (inside != uses(list, array)
        || user.blocks().stream().anyMatch(block -> checked(block, array) == null)) {
      return null;
    }
    result.set(first, user.mapBlocks(block -> Objects.requireNonNull(checked(block, array))));
    return result;
  }

  private static int firstUse(List<Stmt> list, Variable array) {
    return (int) list.stream().takeWhile(each -> uses(List.of(each), array) == 0).count();
  }

  /** Returns how many elements, from the first on, a list sets before it reads any. */
  private @Nullable Expr filled(List<Stmt> list, Variable array, Set<Code> open) {
    Stmt first = list.get(0);
    Range range = Range.of(first);
    if (range != null) {
      return fills(range, array) ? range.bound() : null;
    }
    int count = 0;
    for (Stmt each : list) {
      if (sets(each, array, Exprs.integer(count))) {
        count++;
      } else if (uses(List.of(each), array) > 0 || Stmts.leaves(each)) {
        break;
      }
    }
    if (count > 0) {
      return Exprs.integer(count);
    }
    if (!first.blocks().isEmpty()
        || first.expressions().size() != 1
        || uses(List.of(first), array) != 1) {
      return null;
    }
    Expr call = first.expressions().get(0);
    if (call instanceof Expr.Call known && Intrinsic.of(known) != null) {
      List<Expr> operands = call.operands();
      if (Intrinsic.of(known) == Intrinsic.FILL
          && operands.size() == 2
          && operands.get(0).equals(array.read())) {
        return new Expr.Length(array.read());
      }
      boolean copies =
          Intrinsic.of(known) == Intrinsic.ARRAYCOPY
              && operands.subList(2, 4).equals(List.of(array.read(), Exprs.integer(0)));
      return copies && isMeasure(operands.get(4)) ? operands.get(4) : null;
    }
    return filledByCallee(call, array, open);
  }

  private @Nullable Expr filledByCallee(Expr call, Variable array, Set<Code> open) {
    Code callee = memory.callee(call);
    int position = call.operands().indexOf(array.read());
    if (callee == null || position < 0 || !open.add(callee)) {
      return null;
    }
    Variable parameter = callee.parameters().get(position);
    List<Stmt> code = callee.statements();
    int first = firstUse(code, parameter);
    Set<Variable> assigned = Stmts.assigned(code);
    if (first == code.size()
        || assigned.contains(parameter)
        || code.subList(0, first).stream().anyMatch(Stmts::leaves)) {
      return null;
    }
    Expr filled = filled(code.subList(first, code.size()), parameter, open);
    Expr count = filled == null ? null : resolved(filled, definitions(code));
    if (count == null
        || Exprs.mentions(
            count, each -> assigned.contains(each) || !callee.parameters().contains(each))) {
      return null;
    }
    Expr here =
        Exprs.substitute(count, each -> call.operands().get(callee.parameters().indexOf(each)));
    return isMeasure(here) ? here : null;
  }

  private static boolean fills(Range range, Variable array) {
    List<Stmt> body = range.loop().body();
    int first = firstUse(body, array);
    Expr element = new Expr.Element(array.read(), range.index());
    int[] own = {0};
    Stmts.walkExpressions(body, expr -> own[0] += expr.equals(element) ? 1 : 0);
    return range.first().equals(Exprs.integer(0))
        && range.counter().step() == 1
        && range.test().is(Operator.LESS)
        && isMeasure(range.bound())
        && first < body.size()
        && sets(body.get(first), array, range.index())
        && body.subList(0, first).stream().noneMatch(Stmts::leaves)
        && own[0] == uses(List.of(range.loop()), array);
  }

  private static boolean sets(Stmt statement, Variable array, Expr index) {
    return statement instanceof Stmt.Assign assign
        && assign.target().equals(new Expr.Element(array.read(), index))
        && uses(List.of(statement), array) == 1;
  }

  /**
   * Returns whether a count can be evaluated early, and stays the same while an array is filled.
   */
  private static boolean isMeasure(Expr count) {
    return Effect.of(count) != Effect.WRITES
        && !count.contains(
            part ->
                (part instanceof Expr.Element && !part.type().isReference())
                    || (part instanceof Expr.Member member && !member.field().has(Trait.FINAL)));
  }

  /** Spells a count in the variables that it was first made of. */
  private static Expr resolved(Expr count, Map<Variable, Expr> values) {
    if (count instanceof Expr.Length length
        && length.array() instanceof Expr.Local array
        && values.get(array.variable()) instanceof Expr.NewArray made
        && isFixed(made.operands().get(0))) {
      return resolved(made.operands().get(0), values);
    }
    Expr value = count instanceof Expr.Local local ? values.get(local.variable()) : null;
    return value != null && isFixed(value)
        ? resolved(value, values)
        : count.map(part -> resolved(part, values));
  }

  private static boolean isFixed(Expr value) {
    return !value.contains(
        part -> Effect.own(part) != Effect.PURE && !(part instanceof Expr.Length));
  }
}
