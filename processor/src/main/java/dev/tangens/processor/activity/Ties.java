package dev.tangens.processor.activity;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.rules.EqualityTest;
import dev.tangens.processor.rules.Rule;
import dev.tangens.processor.rules.Rules;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Finds the operations whose tie takes a path of its own, as a test for equality does. A lone
 * {@code x > 0} is not among them: its tie shares a path with one side, and so has that side's
 * slope.
 */
final class Ties {
  private static final Expr ANY_INDEX = Variable.named("any", Primitive.INT).read();

  private final List<Expr.Binary> orders = new ArrayList<>();
  private final List<Expr> kinks = new ArrayList<>();
  private final List<Expr.Call> roundings = new ArrayList<>();
  private final IdentityHashMap<Expr, Tie> found = new IdentityHashMap<>();
  private final Set<Variable> assigned;

  private final Map<Variable, Expr> firstValues = new HashMap<>();

  /** Looks at a body. Tests that only decide whether to throw do not count. */
  Ties(List<Stmt> body, Set<Expr> guards) {
    assigned = Stmts.assigned(body);
    Stmts.walk(
        body,
        statement -> {
          if (statement instanceof Stmt.Declare declare && declare.value() != null) {
            firstValues.put(declare.variable(), declare.value());
          }
          statement.expressions().forEach(expr -> collect(expr, guards));
        });
    Stmts.walk(
        body,
        statement -> {
          if (statement instanceof Stmt.Loop loop) {
            addClips(loop);
          }
        });
    addPairs(Exprs::unplaced);
    addPairs(this::source);
    for (Expr.Call ceil : roundings) {
      if (ceil.method().name().equals("ceil")
          && roundings.stream().anyMatch(floor -> bracket(floor, ceil))) {
        found.put(ceil, new Tie("A pair of floor and ceil", Tie.Sign.WHOLE));
      }
    }
    Stmts.walkExpressions(
        body,
        expr -> {
          Tie own = guards.contains(expr) ? null : alone(expr);
          if (own != null) {
            found.put(expr, own);
          }
        });
  }

  /** Returns the tie that an expression can have, if any. */
  @Nullable Tie at(Expr expr) {
    return found.get(expr);
  }

  /** Returns the tie that an operation has whatever stands round it. */
  private @Nullable Tie alone(Expr expr) {
    if (expr instanceof Expr.Binary test) {
      return isOrder(test) && test.operands().stream().anyMatch(EqualityTest::isWidened)
          ? new Tie("A test with a tolerance", Tie.Sign.TOLERATED)
          : null;
    }
    if (!(expr instanceof Expr.Call call)
        || call.place().equals(Place.NONE)
        || call.hasReceiver()) {
      return null;
    }
    String name = call.method().name();
    if (callsRule(call, "signum|sign|copySign")) {
      return new Tie("The sign of zero", Tie.Sign.ZERO);
    }
    if (callsRule(call, "atan2")) {
      return new Tie("The angle of the origin", Tie.Sign.ZERO);
    }
    if (callsRule(call, "acos|asin")) {
      return new Tie("The infinite slope of " + name, Tie.Sign.UNIT);
    }
    // The user can see a root of zero in their own code, and often means it, as in a norm.
    if (callsRule(call, "sqrt") && call.place().library()) {
      return new Tie("The infinite slope of sqrt", Tie.Sign.ZERO);
    }
    return name.matches("isNaN|isFinite")
            && call.method().owner().isBox()
            && !isStored(call.operands().get(0))
        ? new Tie("A test for NaN", Tie.Sign.NAN)
        : null;
  }

  /** A NaN that is merely read, or set, marks a missing value rather than a formula that failed. */
  private boolean isStored(Expr number) {
    return number instanceof Expr.Local local
        ? firstValues.containsKey(local.variable())
            && isStored(Objects.requireNonNull(firstValues.get(local.variable())))
        : number instanceof Expr.Member || number instanceof Expr.Element;
  }

  /** Finds {@code a > b} beside {@code a < b}, given what makes operands count as the same. */
  private void addPairs(UnaryOperator<Expr> key) {
    Map<List<Expr>, Expr> earlier = new HashMap<>();
    for (Expr.Binary test : orders) {
      // Each test is a > b or its negation, for some order of its operands.
      List<Expr> sides = new ArrayList<>(test.map(key).operands());
      if (test.is(Operator.LESS) || test.is(Operator.AT_LEAST)) {
        Collections.reverse(sides);
      }
      earlier.putIfAbsent(sides, test);
      Expr opposite = earlier.get(List.of(sides.get(1), sides.get(0)));
      if (opposite != null && !sides.get(0).equals(sides.get(1))) {
        found.putIfAbsent(opposite, new Tie("A pair of comparisons", Tie.Sign.EQUAL));
      }
    }
    // At its tie a kink takes half of each side, while a comparison takes one side whole.
    for (Expr kink : kinks) {
      boolean abs = kink.operands().size() == 1;
      List<Expr> lefts = choices(kink.operands().get(0), key);
      List<Expr> rights = abs ? List.of(Exprs.real(0)) : choices(kink.operands().get(1), key);
      if (earlier.keySet().stream()
          .anyMatch(
              sides ->
                  (lefts.contains(sides.get(0)) && rights.contains(sides.get(1)))
                      || (lefts.contains(sides.get(1)) && rights.contains(sides.get(0))))) {
        found.putIfAbsent(
            kink, new Tie("A kink beside a comparison", abs ? Tie.Sign.ZERO : Tie.Sign.EQUAL));
      }
    }
  }

  /** Returns an operand, and those that it chooses among if it is a min or a max itself. */
  private static List<Expr> choices(Expr operand, UnaryOperator<Expr> key) {
    List<Expr> all = new ArrayList<>(List.of(key.apply(operand)));
    if (Rules.find(operand) instanceof Rule.Selection) {
      operand.operands().forEach(inner -> all.addAll(choices(inner, key)));
    }
    return all;
  }

  /** Returns whether an expression calls a function with a built-in rule and one of these names. */
  private static boolean callsRule(Expr expr, String names) {
    return expr instanceof Expr.Call call
        && call.method().name().matches(names)
        && Rules.find(call) != null;
  }

  /** Returns where a value is copied from. Two loops over one array meet the same elements. */
  private Expr source(Expr expr) {
    Expr value = expr instanceof Expr.Local local ? fixedValue(local.variable()) : null;
    if (value instanceof Expr.Local || value instanceof Expr.Element) {
      return source(value);
    }
    return expr instanceof Expr.Element element
            && element.index() instanceof Expr.Local index
            && assigned.contains(index.variable())
        ? new Expr.Element(source(element.array()), ANY_INDEX)
        : Exprs.withoutPlace(expr.map(this::source));
  }

  /** Returns the value of a variable that never changes, or else the null literal. */
  private Expr fixedValue(Variable variable) {
    return assigned.contains(variable)
        ? Exprs.NULL
        : firstValues.getOrDefault(variable, Exprs.NULL);
  }

  /** Returns the variables that an expression reads, with those that they were made of. */
  private Set<Variable> sources(Expr expr) {
    Set<Variable> all = new HashSet<>(Exprs.variables(expr));
    for (Deque<Variable> pending = new ArrayDeque<>(all); !pending.isEmpty(); ) {
      Exprs.variables(fixedValue(pending.remove())).stream().filter(all::add).forEach(pending::add);
    }
    return all;
  }

  /** One of several conditions, as in a flux limiter, does not decide a path alone. */
  private void collect(Expr expr, Set<Expr> guards) {
    if (expr instanceof Expr.Binary test && isOrder(test) && !guards.contains(test)) {
      orders.add(test);
    } else if (callsRule(expr, "abs|min|max")) {
      kinks.add(expr);
    } else if (expr instanceof Expr.Call call && callsRule(call, "floor|ceil")) {
      roundings.add(call);
    }
    if (!(expr instanceof Expr.Binary both && both.is(Operator.AND))) {
      expr.operands().forEach(operand -> collect(operand, guards));
    }
  }

  /**
   * Finds where a loop shortens its last step to meet its bound. If a whole step lands there
   * exactly, the loop leaves out a further one of length zero, and the slope with it.
   */
  private void addClips(Stmt.Loop loop) {
    Set<Variable> moving = Stmts.assigned(List.of(loop));
    moving.removeAll(Stmts.declared(List.of(loop)));

    for (Expr exit : Stmts.exitTests(loop)) {
      if (!(exit instanceof Expr.Binary test
          && test.operator().orders()
          && EqualityTest.distanceIn(test) == null)) {
        continue;
      }
      // The bound may be a count that was worked out from the end and the step.
      Set<Variable> progress = new HashSet<>(Exprs.variables(exit));
      progress.retainAll(moving);
      Set<Variable> bound = sources(exit);
      bound.removeIf(each -> moving.contains(each) || !each.type().isFloating());
      boolean counted = !test.left().type().isFloating();
      if (progress.isEmpty() || (counted && bound.isEmpty())) {
        continue;
      }
      Stmts.walkExpressions(
          loop.body(),
          expr -> {
            if (expr != exit && chooses(expr)) {
              Set<Variable> read = sources(expr);
              boolean bounded = !Collections.disjoint(read, bound);
              boolean follows =
                  counted
                      ? !Collections.disjoint(read, moving)
                      : read.containsAll(progress) || (bounded && expr instanceof Expr.Call);
              if (follows && (bounded || bound.isEmpty())) {
                found.put(expr, new Tie("The choice of a loop's last step", Tie.Sign.CLOSE));
              }
            }
          });
    }
  }

  private static boolean chooses(Expr expr) {
    return expr instanceof Expr.Binary test
        ? isOrder(test)
        : Rules.find(expr) == Rule.Selection.MIN;
  }

  private static boolean isOrder(Expr.Binary test) {
    return test.operator().orders()
        && test.left().type().isFloating()
        && !test.place().equals(Place.NONE);
  }

  private static boolean bracket(Expr.Call floor, Expr.Call ceil) {
    return floor.method().name().equals("floor")
        && Exprs.same(floor.operands().get(0), ceil.operands().get(0));
  }
}
