package dev.tangens.processor.analysis;

import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.rules.EqualityTest;
import dev.tangens.processor.rules.Intrinsic;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Adds a doubt for each test for equality, behind which a shortcut may lose a derivative. */
final class Equalities {
  private final Flow flow;
  private final Graph graph;

  /** Tests that only order their operands, or only decide whether to throw. */
  private final Set<Expr> harmless = Collections.newSetFromMap(new IdentityHashMap<>());

  Equalities(Flow flow) {
    this.flow = flow;
    this.graph = flow.graph;
  }

  /** Looks at a branch before its test is evaluated. */
  void enter(Stmt.If branch) {
    if (onlyThrows(branch.then()) || onlyThrows(branch.otherwise())) {
      branch.test().walk(harmless::add);
    }
  }

  private static boolean onlyThrows(List<Stmt> block) {
    return !block.isEmpty()
        && block.get(block.size() - 1) instanceof Stmt.Throw
        && block.stream().allMatch(statement -> statement.blocks().isEmpty());
  }

  /** Looks at an expression before its operands are evaluated. */
  void enter(Expr expr) {
    if (expr instanceof Expr.Binary order && order.operator().matches("[<>]=?")) {
      order.operands().stream()
          .filter(
              operand ->
                  operand instanceof Expr.Call call && call.method().name().startsWith("compare"))
          .forEach(harmless::add);
    }
  }

  void add(Expr.Binary test, List<Value> operands) {
    if (!test.operator().matches("[=!]=") || test.place().equals(Place.NONE)) {
      return;
    }
    Type type = test.left().type();
    boolean own = !test.place().library() && !test.place().suppressed().contains("all");
    if (type.isFloating() && own) {
      Node into = graph.into(new Doubt(Doubt.Kind.OPERATOR, test.place(), test.operator()));
      operands.forEach(operand -> into.from(operand.node()));
    } else if (type.isFloating() ? !testsForSpecialValue(test) : comparesBitsOrIdentity(test)) {
      shortcut(test, test.place(), test.operator(), test.operands());
    }
  }

  private static boolean testsForSpecialValue(Expr.Binary test) {
    return Exprs.same(test.left(), test.right())
        || test.operands().stream()
            .anyMatch(
                side -> Exprs.number(side).filter(each -> !Double.isFinite(each)).isPresent());
  }

  /** A cache may be keyed on a number's bits, or on which array or record it is in. */
  private static boolean comparesBitsOrIdentity(Expr.Binary test) {
    Type type = test.left().type();
    if (!type.isReference()) {
      return type == Primitive.LONG
          || test.contains(
              part ->
                  part instanceof Expr.Call call
                      && call.method().name().matches(".*Bits|hashCode"));
    }
    return (type.leaf().isFloating() || (type instanceof ClassType data && data.has(Trait.RECORD)))
        && !test.operands().contains(Exprs.NULL)
        && test.operands().stream().anyMatch(Expr.Member.class::isInstance);
  }

  /** Looks at a call of code that is not read. */
  void add(Expr.Call call) {
    EqualityTest test = EqualityTest.of(call);
    if (test != null && !call.place().equals(Place.NONE)) {
      shortcut(call, call.place(), call.method(), test.compared(call));
    }
  }

  private void shortcut(Expr test, Place place, Object subject, List<Expr> compared) {
    if (harmless.contains(test)) {
      return;
    }
    Node into = flow.doubt(test, new Doubt(Doubt.Kind.SHORTCUT, place, subject));
    for (Expr operand : compared) {
      while (operand instanceof Expr.Cast) {
        operand = operand.operands().get(0);
      }
      // A box's region is that of the whole container, and so says nothing about one key.
      if (operand instanceof Expr.Call box && Intrinsic.of(box) == Intrinsic.BOX) {
        operand = box.operands().get(0);
      }
      Value value = Objects.requireNonNull(flow.values.get(operand));
      into.from(value.node());
      graph.contents(value.region(), operand.type()).forEach(into::from);
    }
  }
}
