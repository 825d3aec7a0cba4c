package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.TapeOp;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps in variables the adjoints that a backward loop uses again and again: one element
 * throughout, or a few neighbours, as in a stencil. Through memory, each round would wait for the
 * one before.
 */
final class Cells {
  private static final int WIDEST = 7;
  private static final int MOST = 16;

  /** Elements of one array whose indices differ by constants. */
  private record Key(Expr array, Map<Expr, Integer> terms) {}

  private static final class Group {
    /** The index of each, by its constant. */
    final TreeMap<Integer, Expr> indices = new TreeMap<>();

    /** Those that every round uses, and so exist. */
    final Set<Integer> certain = new HashSet<>();

    final Map<Integer, Variable> cells = new HashMap<>();
    int stores;

    boolean isCertain() {
      return certain.contains(indices.firstKey()) && certain.contains(indices.lastKey());
    }

    int width() {
      return indices.lastKey() - indices.firstKey() + 1;
    }
  }

  final List<Stmt> before = new ArrayList<>();
  final List<Stmt> round;
  final List<Stmt> after = new ArrayList<>();

  /** That the arrays differ which must, or null if none must. */
  final @Nullable Expr distinct;

  private final Variable counter;
  private final Predicate<Expr> invariant;
  private final Map<Variable, Expr> definitions = new HashMap<>();
  private final Map<Key, Group> groups = new LinkedHashMap<>();

  /** The arrays that are not only added to, for which the order of accesses matters. */
  private final Set<Expr> ordered = new LinkedHashSet<>();

  /** The values that a counter takes, from first to last, and its step. */
  record Course(Variable counter, Expr first, Expr last, int step) {}

  Cells(List<Stmt> given, Course course, Predicate<Expr> invariant) {
    this.counter = course.counter();
    this.invariant = invariant;
    define(given);
    survey(given, true);
    Set<Expr> arrays = new LinkedHashSet<>();
    groups.keySet().forEach(key -> arrays.add(key.array()));
    List<Key> keys = List.copyOf(groups.keySet());
    int room = MOST;
    for (Key key : keys) {
      Group group = Objects.requireNonNull(groups.get(key));
      if (pays(key, group, course) && isSeparable(key, keys) && group.width() <= room) {
        room -= group.width();
      } else {
        groups.remove(key);
      }
    }
    distinct = distinct(List.copyOf(arrays));
    round = promote(given, course);
  }

  boolean isEmpty() {
    return groups.isEmpty();
  }

  /** Returns whether the round reads no adjoint in memory, so that nothing is loaded before it. */
  boolean onlyAdd() {
    return ordered.isEmpty();
  }

  /** Notes the indices that a round names, as {@code k = i * n + j} does. */
  private void define(List<Stmt> given) {
    Set<Variable> assigned = Stmts.assigned(given);
    for (Stmt statement : given) {
      if (statement instanceof Stmt.Declare declare
          && declare.variable().type() == Primitive.INT
          && declare.value() != null
          && !assigned.contains(declare.variable())) {
        Expr value = expanded(declare.value());
        if (isAffine(Index.of(value).terms())) {
          definitions.put(declare.variable(), value);
        }
      }
    }
  }

  private Expr expanded(Expr index) {
    return Exprs.substitute(index, definitions::get);
  }

  private boolean isAffine(Map<Expr, Integer> terms) {
    return terms.keySet().stream().allMatch(invariant)
        || new Index(terms, 0).follows(counter, invariant);
  }

  private static boolean isAdjoint(Expr expr) {
    return expr instanceof Expr.Element && expr.type() == Special.DERIVATIVE;
  }

  private void survey(List<Stmt> list, boolean certain) {
    for (Stmt statement : list) {
      List<Expr> others = statement.expressions();
      if (statement instanceof Stmt.Assign assign && isAdjoint(assign.target())) {
        note(assign.target(), certain).stores++;
        if (Transposition.isIncrement(assign)) {
          others = List.of(assign.value().operands().get(1));
        }
      }
      for (Expr expr : others) {
        boolean chooses = expr.contains(Expr.Conditional.class::isInstance);
        expr.walk(
            part -> {
              if (isAdjoint(part)) {
                note(part, certain && !chooses);
                ordered.add(Exprs.unplaced(part.operands().get(0)));
              }
            });
      }
      statement.blocks().forEach(block -> survey(block, false));
    }
  }

  private Group note(Expr element, boolean certain) {
    Expr expanded = expanded(element.operands().get(1));
    Index index = Index.of(expanded);
    Group group = groups.computeIfAbsent(key(element, index), unused -> new Group());
    group.indices.putIfAbsent(index.offset(), expanded);
    if (certain) {
      group.certain.add(index.offset());
    }
    return group;
  }

  private static Key key(Expr element, Index index) {
    return new Key(Exprs.unplaced(element.operands().get(0)), index.terms());
  }

  private boolean moves(Key key) {
    return key.terms().containsKey(counter.read());
  }

  private boolean pays(Key key, Group group, Course course) {
    long width = (long) group.indices.lastKey() - group.indices.firstKey() + 1;
    return invariant.test(key.array())
        && isAffine(key.terms())
        && width <= WIDEST
        && (group.isCertain() || (!moves(key) && !ordered.contains(key.array())))
        && (!moves(key) || (width == 1 ? group.stores > 1 : Math.abs(course.step()) == 1));
  }

  /** Returns whether a test before the loop can show that no other access must see a group's. */
  private boolean isSeparable(Key key, List<Key> all) {
    return all.stream()
        .filter(other -> !other.equals(key) && interfere(key.array(), other.array()))
        .allMatch(
            other ->
                !other.array().equals(key.array())
                    && isAtHand(other.array())
                    && isAtHand(key.array()));
  }

  /** Hoisting has given a variable to each array that is sure to exist. */
  private boolean isAtHand(Expr array) {
    return array instanceof Expr.Local && invariant.test(array);
  }

  private boolean interfere(Expr array, Expr other) {
    return ordered.contains(array) || ordered.contains(other);
  }

  private @Nullable Expr distinct(List<Expr> arrays) {
    Set<Expr> kept = groups.keySet().stream().map(Key::array).collect(Collectors.toSet());
    List<Expr> tests = new ArrayList<>();
    for (int i = 0; i < arrays.size(); i++) {
      Expr array = arrays.get(i);
      arrays.subList(0, i).stream()
          .filter(
              other -> interfere(array, other) && (kept.contains(array) || kept.contains(other)))
          .forEach(other -> tests.add(Operator.UNEQUAL.of(other, array)));
    }
    return tests.stream().reduce(Exprs::and).orElse(null);
  }

  private List<Stmt> promote(List<Stmt> given, Course course) {
    List<Stmt> start = new ArrayList<>();
    List<Stmt> end = new ArrayList<>();
    Set<Variable> zeros = new LinkedHashSet<>();
    groups.forEach(
        (key, group) -> {
          // In the order in which a moving loop is done with them.
          List<Integer> offsets = new ArrayList<>();
          IntStream.rangeClosed(group.indices.firstKey(), group.indices.lastKey())
              .forEach(offset -> offsets.add(course.step() > 0 ? offsets.size() : 0, offset));
          for (int i = 0; i < offsets.size(); i++) {
            int offset = offsets.get(i);
            Variable cell = Variable.named("cell", Special.DERIVATIVE);
            group.cells.put(offset, cell);
            if (!moves(key) || i < offsets.size() - 1) {
              before.add(load(key, cell, element(key, offset, course.first())));
              int shift = moves(key) ? course.step() : 0;
              after.addAll(flush(key, cell, element(key, offset + shift, course.last())));
            } else if (ordered.contains(key.array())) {
              start.add(load(key, cell, element(key, offset, counter.read())));
            } else {
              zeros.add(cell);
            }
            if (moves(key) && i == 0) {
              end.addAll(flush(key, cell, element(key, offset, counter.read())));
            } else if (moves(key)) {
              end.add(new Stmt.Assign(cell(key, offsets.get(i - 1)), cell.read()));
            }
          }
        });
    List<Stmt> middle = Stmts.mapExpressions(given, this::inCells);
    return Transposition.declare(zeros, Stmts.join(start, Stmts.join(middle, end)));
  }

  private Expr cell(Key key, int offset) {
    return Objects.requireNonNull(Objects.requireNonNull(groups.get(key)).cells.get(offset)).read();
  }

  /** Returns an element of a group, as it is when the counter has some value. */
  private Expr element(Key key, int offset, Expr count) {
    Map.Entry<Integer, Expr> known = Objects.requireNonNull(groups.get(key)).indices.firstEntry();
    Expr index = Exprs.substitute(known.getValue(), each -> each == counter ? count : null);
    return new Expr.Element(key.array(), Index.plus(index, offset - known.getKey()));
  }

  /** A cell holds the adjoint itself if that is read, and else only what is to be added. */
  private Stmt load(Key key, Variable cell, Expr element) {
    return new Stmt.Declare(cell, ordered.contains(key.array()) ? element : Exprs.ZERO);
  }

  private List<Stmt> flush(Key key, Variable cell, Expr element) {
    Group group = Objects.requireNonNull(groups.get(key));
    Expr value =
        ordered.contains(key.array()) ? cell.read() : Operator.ADD.of(element, cell.read());
    Stmt store = new Stmt.Assign(element, value);
    // An element that has had nothing added may not exist.
    return group.stores == 0
        ? List.of()
        : List.of(
            group.isCertain()
                ? store
                : Stmts.when(TapeOp.MATTERS.of(Primitive.BOOLEAN, cell.read()), store));
  }

  private Expr inCells(Expr expr) {
    if (isAdjoint(expr)) {
      Index index = Index.of(expanded(expr.operands().get(1)));
      if (groups.containsKey(key(expr, index))) {
        return cell(key(expr, index), index.offset());
      }
    }
    return expr.map(this::inCells);
  }
}
