package dev.tangens.processor.optimize;

import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a short array and its shadow in variables, if only constants index them. An array may move
 * from one variable to another, as long as it never has two names at once.
 */
final class SmallArrays {
  private static final int LONGEST = 9;

  private final Map<Variable, Integer> lengths = new HashMap<>();
  private final Map<Variable, Integer> loopOfDeclaration = new HashMap<>();
  private final Set<Variable> moved = new HashSet<>();
  private final Set<Variable> rejected = new HashSet<>();

  /** The variables that must all be replaced, or none. */
  private final Map<Variable, Set<Variable>> groups = new HashMap<>();

  private final Map<Variable, List<Variable>> parts = new HashMap<>();
  private final Builder out = new Builder();

  private SmallArrays() {}

  static List<Stmt> apply(List<Stmt> body) {
    SmallArrays pass = new SmallArrays();
    pass.survey(body, 0);
    pass.lengths.forEach(pass::allot);
    Set<Variable> all = new HashSet<>();
    pass.parts.values().forEach(all::addAll);
    return all.isEmpty() ? body : Initialisers.apply(pass.block(body), all);
  }

  /** Returns the length of a new short array of numbers, or 0 for any other value. */
  static int lengthOfNew(@Nullable Expr value) {
    if (value == null
        || !(value.type() instanceof Type.Array type)
        || !type.component().isFloating()) {
      return 0;
    }
    int length =
        value instanceof Expr.NewArray
            ? Exprs.number(value.operands().get(0)).orElse(0.0).intValue()
            : value instanceof Expr.ArrayOf ? value.operands().size() : 0;
    return length > 0 && length <= LONGEST ? length : 0;
  }

  private void survey(List<Stmt> statements, int loops) {
    for (Stmt statement : statements) {
      if (statement instanceof Stmt.Declare declare) {
        loopOfDeclaration.put(declare.variable(), loops);
      }
      Stmt.Assign store = Stmts.asAssignment(statement);
      if (store != null
          && store.target() instanceof Expr.Local target
          && target.type() instanceof Type.Array) {
        define(target.variable(), store.value(), loops);
      } else {
        statement.expressions().forEach(this::use);
      }
      statement
          .blocks()
          .forEach(block -> survey(block, statement instanceof Stmt.Loop ? loops + 1 : loops));
    }
  }

  private void define(Variable array, Expr value, int loops) {
    int length = lengthOfNew(value);
    if ((value.is(ShadowOp.ZEROS_LIKE) ? value.operands().get(0) : value)
        instanceof Expr.Local from) {
      Variable source = from.variable();
      length = lengths.getOrDefault(source, 0);
      join(array, source);
      // In a deeper loop, the same array could move twice.
      boolean moves = value instanceof Expr.Local;
      if (moved.contains(source)
          || (moves && loopOfDeclaration.getOrDefault(source, -1) != loops)) {
        rejected.add(source);
      }
      if (moves) {
        moved.add(source);
      }
    } else {
      use(value);
    }
    if (length == 0
        || !loopOfDeclaration.containsKey(array)
        || lengths.getOrDefault(array, length) != length) {
      rejected.add(array);
    }
    lengths.put(array, length);
  }

  private void use(Expr expr) {
    Variable array = accessed(expr);
    if (array != null && !moved.contains(array)) {
      return;
    }
    if (expr instanceof Expr.Local local) {
      rejected.add(local.variable());
    }
    expr.operands().forEach(this::use);
  }

  /** Returns the short array whose length an expression is, or one of whose elements. */
  private @Nullable Variable accessed(Expr expr) {
    if (!(expr instanceof Expr.Length || expr instanceof Expr.Element)
        || !(expr.operands().get(0) instanceof Expr.Local array)) {
      return null;
    }
    int index = index(expr);
    return index >= 0 && index < lengths.getOrDefault(array.variable(), 0)
        ? array.variable()
        : null;
  }

  private static int index(Expr access) {
    return access instanceof Expr.Element element
        ? Exprs.number(element.index()).orElse(-1.0).intValue()
        : 0;
  }

  private Set<Variable> group(Variable array) {
    return groups.computeIfAbsent(array, unused -> new HashSet<>(Set.of(array)));
  }

  private void join(Variable first, Variable second) {
    Set<Variable> both = group(second);
    for (Variable each : List.copyOf(group(first))) {
      both.add(each);
      groups.put(each, both);
    }
  }

  private void allot(Variable array, int length) {
    Set<Variable> group = group(array);
    if (group.stream().noneMatch(each -> rejected.contains(each) || !lengths.containsKey(each))
        && group.stream().anyMatch(each -> each.type().leaf() == Special.DERIVATIVE)) {
      Type type = ((Type.Array) array.type()).component();
      parts.put(
          array,
          IntStream.range(0, length)
              .mapToObj(i -> Variable.temporary(array.name() + i, type))
              .toList());
    }
  }

  private List<Stmt> block(List<Stmt> statements) {
    return out.collect(() -> statements.forEach(this::add));
  }

  private void add(Stmt original) {
    Stmt statement = original.map(this::replace, this::block);
    if (statement instanceof Stmt.Declare declare && parts.containsKey(declare.variable())) {
      List<Variable> own = partsOf(declare.variable());
      for (int i = 0; i < own.size(); i++) {
        Expr value = declare.value();
        out.add(new Stmt.Declare(own.get(i), value == null ? null : element(value, i)));
      }
    } else if (statement instanceof Stmt.Assign store
        && store.target() instanceof Expr.Local array
        && parts.containsKey(array.variable())) {
      // The new elements may be made of the old ones.
      List<Variable> own = partsOf(array.variable());
      List<Expr> values = new ArrayList<>();
      for (Variable part : own) {
        Expr value = element(store.value(), values.size());
        values.add(
            store.value() instanceof Expr.ArrayOf ? out.temporary(part.name(), value) : value);
      }
      for (int i = 0; i < own.size(); i++) {
        out.assign(own.get(i).read(), values.get(i));
      }
    } else {
      out.add(statement);
    }
  }

  private Expr element(Expr array, int index) {
    if (array instanceof Expr.Local source) {
      return partsOf(source.variable()).get(index).read();
    }
    return array instanceof Expr.ArrayOf
        ? array.operands().get(index)
        : Exprs.initial(((Type.Array) array.type()).component());
  }

  private Expr replace(Expr expr) {
    List<Variable> own = parts.get(accessed(expr));
    if (own == null) {
      return expr.map(this::replace);
    }
    return expr instanceof Expr.Length ? Exprs.integer(own.size()) : own.get(index(expr)).read();
  }

  private List<Variable> partsOf(Variable array) {
    return Objects.requireNonNull(parts.get(array));
  }
}
