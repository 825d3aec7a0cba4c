package dev.tangens.processor.lower;

import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;

/**
 * A block's linear statements with its inner variables eliminated: each result becomes one sum of
 * multiples. The chain rule is then applied once, to the partials, instead of in every direction.
 * That is sound only while all coefficients are finite, and results do not overwrite what later
 * results were computed from; {@link #condition} tests both.
 */
final class Preaccumulation {
  /** One value of an inner variable, or of a result, and when in the block it was computed. */
  private record Definition(Expr form, Map<Variable, Integer> inputs, int time) {}

  private final List<Definition> definitions = new ArrayList<>();
  private final Map<Expr, Expr> named = new HashMap<>();
  private final Builder partials = new Builder();
  private final Set<Expr> checks = new LinkedHashSet<>();
  private final List<Stmt.Assign> results = new ArrayList<>();
  private final List<Stmt> setUp;
  private boolean possible = true;

  Preaccumulation(List<Stmt.Assign> linear, Set<Variable> inner) {
    setUp = partials.collect(() -> eliminate(linear, inner));
  }

  private void eliminate(List<Stmt.Assign> linear, Set<Variable> inner) {
    Map<Variable, Integer> current = new HashMap<>();
    Map<Integer, Expr> stores = new LinkedHashMap<>();
    for (Stmt.Assign statement : linear) {
      int time = definitions.size();
      definitions.add(new Definition(statement.value(), Map.copyOf(current), time));
      if (statement.target() instanceof Expr.Local local && inner.contains(local.variable())) {
        current.put(local.variable(), time);
      } else {
        results.add(new Stmt.Assign(statement.target(), flatten(time, stores)));
        stores.put(time, statement.target());
      }
    }
  }

  /** Sweeps backwards from one result, summing the weight of each definition and of each place. */
  private Expr flatten(int result, Map<Integer, Expr> stores) {
    TreeMap<Integer, Expr> weights = new TreeMap<>(Map.of(result, Coefficients.ONE));
    Map<Expr, Expr> leaves = new LinkedHashMap<>();
    for (Map.Entry<Integer, Expr> next = weights.pollLastEntry();
        next != null;
        next = weights.pollLastEntry()) {
      Definition definition = definitions.get(next.getKey());
      spread(
          name(next.getValue()),
          definition.form(),
          definition,
          weights,
          (leaf, weight) -> {
            leaves.merge(leaf, weight, Coefficients::plus);
            stores.forEach(
                (time, target) -> keepApart(time > definition.time() ? leaf : Exprs.ZERO, target));
          });
    }
    Expr sum = Exprs.ZERO;
    for (Map.Entry<Expr, Expr> leaf : leaves.entrySet()) {
      sum = Forms.add(sum, Forms.scale(name(leaf.getValue()), leaf.getKey()));
    }
    return sum;
  }

  private void spread(
      Expr weight,
      Expr form,
      Definition in,
      Map<Integer, Expr> weights,
      BiConsumer<Expr, Expr> leaf) {
    Integer input = form instanceof Expr.Local local ? in.inputs().get(local.variable()) : null;
    if (input != null) {
      weights.merge(input, weight, Coefficients::plus);
    } else if (form instanceof Expr.Binary product && product.is(Operator.MULTIPLY)) {
      Expr scaled = Coefficients.times(weight, product.left());
      spread(
          Forms.isArithmetic(product.right()) ? name(scaled) : scaled,
          product.right(),
          in,
          weights,
          leaf);
    } else if (form instanceof Expr.Unary negation) {
      spread(Coefficients.negate(weight), negation.operand(), in, weights, leaf);
    } else if (form instanceof Expr.Binary sum && !isDifferenceOfPlaces(sum, in)) {
      spread(weight, sum.left(), in, weights, leaf);
      spread(
          sum.is(Operator.SUBTRACT) ? Coefficients.negate(weight) : weight,
          sum.right(),
          in,
          weights,
          leaf);
    } else if (!Forms.isZero(form)) {
      leaf.accept(form, weight);
    }
  }

  /** Such a difference stays whole: that saves a product, and subtracts before it rounds. */
  private static boolean isDifferenceOfPlaces(Expr.Binary sum, Definition in) {
    return sum.operands().stream().noneMatch(Forms::isArithmetic)
        && !Exprs.mentions(sum, in.inputs()::containsKey);
  }

  /** Makes sure that a store leaves a place that was read before it as it was. */
  private void keepApart(Expr read, Expr target) {
    if (read.type() != Special.DERIVATIVE || Forms.isZero(read)) {
      return;
    }
    if (read instanceof Expr.Element source && target instanceof Expr.Element written) {
      possible &=
          source.array() instanceof Expr.Local
              && written.array() instanceof Expr.Local
              && !source.array().equals(written.array());
      checks.add(Operator.UNEQUAL.of(written.array(), source.array()));
    } else if (read instanceof Expr.Local) {
      possible &= !read.equals(target);
    } else if (!(read instanceof Expr.Element)) {
      read.operands().forEach(part -> keepApart(part, target));
    }
  }

  private Expr name(Expr coefficient) {
    if (coefficient instanceof Expr.Unary negation) {
      return Coefficients.negate(name(negation.operand()));
    }
    return Exprs.isAtom(coefficient)
        ? coefficient
        : named.computeIfAbsent(coefficient, value -> partials.temporary("w", value));
  }

  /** Returns whether this is sound, and takes fewer operations in each direction than that. */
  boolean beats(List<Stmt.Assign> linear, ToIntFunction<Stmt.Assign> cost) {
    return possible && results.stream().mapToInt(cost).sum() < linear.stream().mapToInt(cost).sum();
  }

  /** Returns the statements that compute the coefficients. */
  List<Stmt> setUp() {
    return setUp;
  }

  List<Stmt.Assign> results() {
    return results;
  }

  /** Returns the test under which {@link #results} may stand for the block. */
  Expr condition() {
    return checks.stream().reduce(Arithmetic.allFinite(results), Exprs::and);
  }
}
