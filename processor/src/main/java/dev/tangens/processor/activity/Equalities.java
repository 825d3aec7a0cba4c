package dev.tangens.processor.activity;

import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.rules.EqualityTest;
import dev.tangens.processor.rules.Intrinsic;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Adds a doubt for each test for equality, behind which a shortcut may lose a derivative. */
final class Equalities {

  private final Flow flow;
  private final Graph graph;
  private final CallGraph callGraph;
  private final Magnitudes magnitudes;

  /** Tests of integers, which matter only if they turn out to be made of a number's bits. */
  private final List<Expr.Binary> integers = new ArrayList<>();

  /** Numbers that are scaled up and rounded to whole ones, as keys are. */
  private final List<Expr> roundings = new ArrayList<>();

  /** The tests that have a doubt, with their operands. */
  private final List<Map.Entry<Node, List<Expr>>> keys = new ArrayList<>();

  private final Deque<Stmt.Loop> loops = new ArrayDeque<>();

  /** The numbers that each open loop has assigned so far. */
  private final IdentityHashMap<Stmt.Loop, List<Expr>> updated = new IdentityHashMap<>();

  /** Tests that only order their operands, or only decide whether to throw. */
  private final Set<Expr> harmless = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The latter alone. */
  private final Set<Expr> guards = Collections.newSetFromMap(new IdentityHashMap<>());

  Equalities(Flow flow, CallGraph callGraph) {
    this.callGraph = callGraph;
    this.flow = flow;
    this.graph = flow.graph;
    this.magnitudes = new Magnitudes(flow.body.statements(), callGraph);
  }

  private @Nullable Expr distanceIn(Expr.Binary test) {
    Expr distance = EqualityTest.distanceIn(test);
    return distance != null ? distance : magnitudes.comparedWithLittle(test);
  }

  /** Looks at a branch before its test is evaluated. */
  void enter(Stmt.If branch) {
    if (onlyThrows(branch.then()) || onlyThrows(branch.otherwise())) {
      branch.test().walk(harmless::add);
      branch.test().walk(guards::add);
    }
    enter(branch.test(), branch.then(), branch.otherwise());
  }

  /**
   * A formula for small values, such as a series, is no shortcut: it uses all that was measured.
   */
  private void enter(Expr test, List<Stmt> then, List<Stmt> otherwise) {
    test.walk(
        part -> {
          Expr distance = part instanceof Expr.Binary each ? distanceIn(each) : null;
          if (distance != null && part instanceof Expr.Binary each) {
            boolean below = each.operator().holdsBelow() == (each.left() == distance);
            Set<Expr> measured = SmallValues.numbersIn(distance);
            if (SmallValues.isFormulaIn(measured, below ? then : otherwise)
                && !distance.contains(Expr.Member.class::isInstance)
                && !recurs()) {
              harmless.add(part);
            }
          }
        });
  }

  /** A recursion with a tolerance refines its answer, as adaptive quadrature does. */
  private boolean recurs() {
    return Stmts.anyExpression(
        flow.body.statements(),
        part -> part instanceof Expr.Call call && call.method().equals(flow.body.method()));
  }

  private static boolean onlyThrows(List<Stmt> block) {
    return !block.isEmpty()
        && block.get(block.size() - 1) instanceof Stmt.Throw
        && block.stream().allMatch(statement -> statement.blocks().isEmpty());
  }

  /** Looks at an expression before its operands are evaluated. */
  void enter(Expr expr) {
    if ((expr.type() == Primitive.LONG || expr.type() == Primitive.INT)
        && expr.operands().size() == 1
        && expr.operands().get(0).type().isFloating()
        && expr.contains(
            part ->
                Exprs.number(part)
                    .filter(scale -> scale >= 1 / EqualityTest.LARGEST_TOLERANCE)
                    .isPresent())) {
      roundings.add(expr);
    }
    if (expr instanceof Expr.Conditional choice) {
      enter(
          choice.test(),
          List.of(new Stmt.Evaluate(choice.then())),
          List.of(new Stmt.Evaluate(choice.otherwise())));
    }
    if (expr instanceof Expr.Binary order && order.operator().orders()) {
      order.operands().stream()
          .filter(
              operand ->
                  operand instanceof Expr.Call call && call.method().name().startsWith("compare"))
          .forEach(harmless::add);
    }
  }

  void add(Expr.Binary test, List<Value> operands) {
    Type type = test.left().type();
    Expr distance = distanceIn(test);
    if (distance != null) {
      addIfConvergence(test, distance);
      flow.distances.put(test, distance);
      shortcut(test, test.place(), "A test with a tolerance", List.of(distance));
    }
    if (!test.operator().equates() || test.place().equals(Place.NONE)) {
      return;
    }
    if (type == Primitive.INT) {
      integers.add(test);
    }
    boolean own = !test.place().library() && !test.place().suppressed().contains("all");
    if (type.isFloating() && own) {
      Node into = graph.into(new Doubt(Doubt.Kind.OPERATOR, test.place(), test.operator()));
      operands.forEach(operand -> into.from(operand.node()));
    } else if (type.isFloating() ? !testsForSpecialValue(test) : comparesBitsOrIdentity(test)) {
      shortcut(test, test.place(), test.operator(), test.operands());
    }
  }

  void loop(Stmt.Loop loop, Runnable walk) {
    loops.push(loop);
    walk.run();
    updated.remove(loops.pop());
  }

  /** Notes that a variable or a place gets a new number. */
  void assign(Expr target) {
    if (target.type().isFloating()) {
      loops.forEach(loop -> updated.computeIfAbsent(loop, unused -> new ArrayList<>()).add(target));
    }
  }

  /**
   * A loop's test of what it computes is one for convergence. That costs a derivative only if the
   * loop starts at its answer, since the value then settles before the derivative has.
   */
  private void addIfConvergence(Expr.Binary test, Expr distance) {
    Stmt.Loop loop = loops.peek();
    if (loop == null || readsCache(distance)) {
      return;
    }
    Set<Variable> computed = Stmts.assigned(List.of(loop));
    // An array that is declared in the loop is usually a row of the input.
    Stmts.declared(List.of(loop))
        .forEach(
            each -> {
              if (each.type().isFloating()) {
                computed.add(each);
              } else {
                computed.remove(each);
              }
            });
    if (!Exprs.mentions(
            distance, each -> each.type().leaf().isFloating() && computed.contains(each))
        && distance.contains(Expr.Element.class::isInstance)) {
      return;
    }
    // To work out what is tested, such as a residual, is not yet to take a step.
    boolean onGuess =
        Stmts.exitTests(loop).stream().anyMatch(exit -> exit.contains(part -> part == test))
            && updated.getOrDefault(loop, List.of()).stream()
                .allMatch(
                    target ->
                        target instanceof Expr.Local
                            && distance.contains(target::equals)
                            && !isStep(loop, target));
    flow.convergences.put(test, new Flow.Convergence(loop, onGuess));
  }

  private static boolean isStep(Stmt.Loop loop, Expr variable) {
    return Stmts.any(
        loop.body(),
        statement ->
            statement instanceof Stmt.Assign assign
                && assign.target().equals(variable)
                && assign.value().contains(variable::equals));
  }

  private static boolean readsCache(Expr expr) {
    return expr.contains(
        part ->
            part instanceof Expr.Member member
                && member.field().name().matches("(?i).*(last|prev|cache|memo).*"));
  }

  /** Adds ties, and the tests of hash codes and of rounded keys, once the graph is complete. */
  void finish() {
    Ties ties = new Ties(flow.body.statements(), guards);
    Stmts.walkExpressions(flow.body.statements(), expr -> addTie(expr, ties.at(expr)));
    for (Expr.Binary quotient : Poles.in(flow)) {
      flow.ties.put(quotient, Tie.Sign.POLE);
      shortcut(quotient, quotient.place(), "A division", List.of(quotient.right()));
    }
    Set<Node> bits =
        Node.downstream(
            flow.losses.stream()
                .filter(
                    loss ->
                        loss.operation() instanceof Expr.Call call
                            && call.method().name().matches(".*(Bits|[hH]ash.*)"))
                .map(Flow.Loss::node)
                .toList());
    bits.addAll(Node.downstream(nodes(roundings)));
    for (Expr.Binary test : integers) {
      if (nodes(test.operands()).stream().anyMatch(bits::contains)) {
        shortcut(test, test.place(), test.operator(), test.operands());
      }
    }
    for (Expr rounding : roundings) {
      Set<Node> rounded = Node.downstream(nodes(List.of(rounding)));
      keys.stream()
          .filter(key -> nodes(key.getValue()).stream().anyMatch(rounded::contains))
          .forEach(key -> nodes(rounding.operands()).forEach(key.getKey()::from));
    }
  }

  private void addTie(Expr expr, @Nullable Tie tie) {
    if (tie != null && !flow.distances.containsKey(expr)) {
      harmless.remove(expr);
      flow.ties.put(expr, tie.sign());
      shortcut(expr, Exprs.place(expr), tie.subject(), expr.operands());
    }
  }

  private List<Node> nodes(List<Expr> values) {
    return values.stream()
        .map(each -> Objects.requireNonNull(flow.values.get(each)).node())
        .toList();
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
      return type == Primitive.LONG;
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
    keys.add(Map.entry(into, compared));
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
      if (test instanceof Expr.Binary
          || !(operand.type() instanceof ClassType key && callGraph.hasIdentity(key))) {
        graph.contents(value.region(), operand.type()).forEach(into::from);
      }
    }
  }
}
