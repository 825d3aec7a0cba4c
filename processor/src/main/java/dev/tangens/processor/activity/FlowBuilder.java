package dev.tangens.processor.activity;

import dev.tangens.processor.effects.Effects;
import dev.tangens.processor.effects.UnseenCode;
import dev.tangens.processor.ir.BlackBox;
import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.LedgerOp;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.rules.Rule;
import dev.tangens.processor.rules.Rules;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Builds the graph of one method from its statements and expressions. */
final class FlowBuilder {
  private final Flow flow;
  private final Graph graph;
  private final CallFlows calls;
  private final CallGraph callGraph;
  private final Definitions definitions = new Definitions();
  private final Value result = new Value();
  private final Equalities equalities;
  private final Searches searches;

  private FlowBuilder(Body body, CallGraph callGraph, Function<Method, Summary> summaries) {
    this.flow = new Flow(body);
    this.callGraph = callGraph;
    this.graph = flow.graph;
    this.calls = new CallFlows(flow, callGraph, summaries);
    this.equalities = new Equalities(flow, callGraph);
    this.searches = new Searches(flow);
  }

  static Flow build(Body body, CallGraph callGraph, Function<Method, Summary> summaries) {
    List<Stmt> own = Stmts.mapExpressions(body.statements(), FlowBuilder::copy);
    return new FlowBuilder(
            new Body(body.method(), body.parameters(), own, body.place()), callGraph, summaries)
        .build();
  }

  private static Expr copy(Expr expr) {
    return expr instanceof Expr.Local local ? local.variable().read() : expr.map(FlowBuilder::copy);
  }

  private Flow build() {
    for (Variable parameter : flow.body.parameters()) {
      Value value = new Value(new Node(), flow.region(parameter));
      definitions.set(parameter, value.node());
      flow.positions.add(value);
    }
    flow.positions.add(result);
    walk(flow.body.statements());
    graph.link();
    equalities.finish();
    searches.finish();
    return flow;
  }

  private void walk(List<Stmt> statements) {
    statements.forEach(this::walk);
  }

  private void walk(Stmt statement) {
    if (statement instanceof Stmt.Declare declare) {
      define(
          statement,
          declare.variable(),
          declare.value() == null ? new Value() : evaluate(declare.value()));
    } else if (statement instanceof Stmt.Assign assign) {
      assign(assign);
      equalities.assign(assign.target());
    } else if (statement instanceof Stmt.If branch) {
      branch(branch);
    } else if (statement instanceof Stmt.Loop loop) {
      searches.loop(loop, () -> equalities.loop(loop, () -> loop(loop)));
    } else if (statement instanceof Stmt.Block block) {
      walk(block.body());
      definitions.land(new Stmt.Break(block.label()));
    } else if (statement instanceof Stmt.Switch choice) {
      choose(choice);
    } else if (statement instanceof Stmt.Break || statement instanceof Stmt.Continue) {
      definitions.jump(statement);
    } else if (statement instanceof Stmt.Return exit) {
      if (exit.value() != null) {
        flowInto(result, evaluate(exit.value()));
      }
      definitions.swap(null);
    } else if (statement instanceof Stmt.Throw exit) {
      Region thrown = evaluate(exit.value()).region();
      graph.comesFrom(thrown, Origin.Simple.ANYWHERE);
      // What a constructor has put in the exception is now visible to any catch clause.
      if (exit.value().type() instanceof ClassType type
          && (carriesData(type) || !(exit.value() instanceof Expr.Call))) {
        thrown.store(Slot.Simple.REFERENCES);
      }
      definitions.swap(null);
    } else if (statement instanceof Stmt.Try attempt) {
      definitions.merging(Stmts.assigned(List.of(statement)), () -> attempt(attempt));
    } else {
      statement.expressions().forEach(this::evaluate);
      statement.blocks().forEach(this::walk);
    }
  }

  private static boolean carriesData(ClassType exception) {
    return !UnseenCode.isForeignException(exception)
        && exception.fields().stream().anyMatch(field -> !field.owner().isPlatform());
  }

  private void branch(Stmt.If branch) {
    equalities.enter(branch);
    graph.controls(evaluate(branch.test()).node());
    Map<Variable, Node> before = definitions.save();
    searches.branch(() -> walk(branch.then()));
    Map<Variable, Node> afterThen = definitions.swap(before);
    searches.branch(() -> walk(branch.otherwise()));
    definitions.join(afterThen);
  }

  private void loop(Stmt.Loop loop) {
    Map<Variable, Node> joins = definitions.open(Stmts.assigned(List.of(loop)));
    graph.controls(evaluate(loop.test()).node());
    Map<Variable, Node> exit = loop.test().equals(Exprs.TRUE) ? null : definitions.save();
    walk(loop.body());
    definitions.land(new Stmt.Continue(loop.label()));
    walk(loop.update());
    joins.forEach(
        (variable, join) -> {
          join.from(definitions.get(variable));
          if (variable.type().isFloating()) {
            searches.carry(join, definitions.get(variable));
          }
        });
    definitions.swap(exit);
    definitions.land(new Stmt.Break(loop.label()));
  }

  private void choose(Stmt.Switch choice) {
    graph.controls(evaluate(choice.selector()).node());
    Map<Variable, Node> entry = definitions.swap(null);
    for (Stmt.Case group : choice.cases()) {
      definitions.join(entry);
      walk(group.body());
    }
    if (choice.cases().stream().noneMatch(Stmt.Case::isDefault)) {
      definitions.join(entry);
    }
    definitions.land(new Stmt.Break(choice.label()));
  }

  private void attempt(Stmt.Try attempt) {
    Map<Variable, Node> entry = definitions.save();
    walk(attempt.body());
    for (Stmt.Catch clause : attempt.catches()) {
      // Whether a clause runs depends on code that may not be visible.
      graph.controls(graph.global(Port.Simple.UNSTABLE));
      definitions.swap(null);
      definitions.join(entry);
      graph.comesFrom(flow.region(clause.variable()), Origin.Simple.ANYWHERE);
      walk(clause.body());
    }
    definitions.swap(entry);
    walk(attempt.cleanup());
  }

  private void define(Stmt statement, Variable variable, Value value) {
    Value defined = new Value(new Node(), flow.region(variable));
    flowInto(defined, value);
    flow.definitions.put(statement, defined.node());
    definitions.set(variable, defined.node());
    if (variable.type().isFloating()) {
      searches.define(defined.node());
    }
  }

  private static void flowInto(Value target, Value source) {
    target.node().from(source.node());
    target.region().merge(source.region());
  }

  private void assign(Stmt.Assign assign) {
    Expr target = assign.target();
    if (target instanceof Expr.Local local) {
      define(assign, local.variable(), evaluate(assign.value()));
      return;
    }
    List<Value> path = target.operands().stream().map(this::evaluate).toList();
    Value value = evaluate(assign.value());
    boolean reference = Region.isNeededFor(target.type());
    Region region = path.isEmpty() ? value.region() : path.get(0).region();
    boolean initialises = isInitialisation(target);
    Node place;
    if (path.isEmpty()) {
      place = graph.global(new Port.Written(slot(target), Origin.Simple.ANYWHERE));
      graph.comesFrom(region, Origin.Simple.ANYWHERE);
    } else {
      place = initialises ? region.slot(slot(target)) : region.store(slot(target));
      path.stream().skip(1).forEach(index -> graph.controls(index.node()));
      // A reference that unseen code has handed back has lost its shadow.
      place.from(path.get(0).node());
    }
    place.from(value.node());
    if (target.type().isFloating()) {
      searches.store(place);
    }
    if (target instanceof Expr.Member member && !isOnlyVisible(member.field())) {
      for (String owner : List.of(member.field().owner().binaryName(), Effects.ANY)) {
        graph
            .global(new Port.Written(new Slot.StaticsOf(owner), Origin.Simple.ANYWHERE))
            .from(value.node());
      }
    }
    if (reference) {
      region.merge(value.region());
      if (!initialises) {
        region.store(Slot.Simple.REFERENCES);
      }
    }
    flow.values.put(target, new Value(place, region));
  }

  /** Unseen code can read the static fields of its own classes without being given anything. */
  private static boolean isOnlyVisible(Field field) {
    return field.owner().has(Trait.SOURCE) || !field.has(Trait.STATIC);
  }

  /** A constructor's stores to its own fields change no object that existed before. */
  private boolean isInitialisation(Expr target) {
    return flow.body.method().isConstructor()
        && target instanceof Expr.Member
        && target.operands().equals(List.of(flow.body.parameters().get(0).read()));
  }

  private static Slot slot(Expr place) {
    return place instanceof Expr.Member member
        ? new Slot.Member(member.field())
        : Slot.Elements.of(place.type());
  }

  private Value evaluate(Expr expr) {
    return evaluate(expr, expr.type());
  }

  private Value evaluate(Expr expr, Type usedAs) {
    if (expr instanceof Expr.Apply apply && apply.op() instanceof LedgerOp op) {
      if (op.equals(LedgerOp.SIDE)) {
        apply.operands().stream()
            .skip(1)
            .forEach(operand -> graph.controls(evaluate(operand).node()));
      }
      return flow.values.computeIfAbsent(expr, unused -> new Value());
    }
    equalities.enter(expr);
    List<Value> operands = new ArrayList<>();
    for (Expr operand : expr.operands()) {
      operands.add(evaluate(operand, expr instanceof Expr.Cast ? expr.type() : operand.type()));
    }
    Value value = new Value();
    Rule rule = Rules.find(expr);
    if (rule != null) {
      for (int i = 0; i < operands.size(); i++) {
        if (rule.dependsOn(i)) {
          value.node().from(operands.get(i).node());
        }
        // A partial takes the function's value only to save work.
        if ((!rule.dependsOn(i) && !(expr instanceof Expr.Apply))
            || rule instanceof Rule.Selection) {
          graph.controls(operands.get(i).node());
        }
      }
    } else if (expr instanceof Expr.Call call) {
      calls.add(call, operands, value, usedAs);
      callGraph.partials(call).forEach(partial -> addRule(partial, call));
      if (callGraph.runsUnseenCode(call)) {
        equalities.add(call);
      }
    } else {
      connect(expr, operands, value);
    }
    searches.evaluate(expr, operands, value);
    if (givesEnumConstants(expr)) {
      graph.comesFrom(value.region(), Origin.Simple.ANYWHERE);
    }
    // Numbers and strings have no contents, so they must not tie regions together.
    Value own = Region.isNeededFor(expr.type()) ? value : new Value(value.node(), new Region());
    flow.values.put(expr, own);
    return own;
  }

  /** These are older objects, although no field is read to get at them. */
  private boolean givesEnumConstants(Expr expr) {
    if (!(expr instanceof Expr.Call call)
        || !Region.isNeededFor(call.type())
        || !callGraph.runsUnseenCode(call)) {
      return false;
    }
    return (call.type().leaf() instanceof ClassType type && type.has(Trait.ENUM))
        || call.method().is("java.util.EnumSet", "allOf")
        || call.method().is("java.util.EnumSet", "range")
        || call.method().is("java.util.EnumSet", "complementOf")
        || call.method().is("java.lang.Enum", "valueOf")
        || call.method().is("java.lang.Class", "getEnumConstants");
  }

  /** A rule runs beside its method, so what it reads and writes counts. */
  private void addRule(BlackBox.Partial partial, Expr.Call call) {
    evaluate(partial.on(call, call.operands().stream().map(FlowBuilder::copy).toList()));
  }

  private void connect(Expr expr, List<Value> operands, Value value) {
    if (expr instanceof Expr.Local local) {
      flowInto(value, new Value(definitions.get(local.variable()), flow.region(local.variable())));
    } else if (expr instanceof Expr.Element || expr instanceof Expr.Member) {
      read(expr, operands, value);
    } else if (expr instanceof Expr.Modelled modelled) {
      value.node().from(operands.get(1).node());
      if (modelled.model().equals(Exprs.NULL)) {
        // What is detached may still decide a branch.
        graph.controls(operands.get(0).node());
        graph.controls(graph.everything(operands.get(0).region(), expr.type()));
      }
    } else if (expr instanceof Expr.Conditional) {
      graph.controls(operands.get(0).node());
      flowInto(value, operands.get(1));
      flowInto(value, operands.get(2));
    } else if (expr instanceof Expr.ArrayOf array) {
      for (Value element : operands) {
        value.region().slot(Slot.Elements.of(array.type().component())).from(element.node());
        value.region().merge(element.region());
      }
    } else if (expr instanceof Expr.Binary binary && binary.type().isReference()) {
      calls.text(binary, operands, value);
    } else if (isDiscrete(expr)) {
      operands.forEach(operand -> graph.controls(operand.node()));
      if (expr instanceof Expr.Binary test) {
        equalities.add(test, operands);
      }
    } else {
      operands.forEach(operand -> flowInto(value, operand));
    }
  }

  /** Returns whether the result is piecewise constant in the operands. */
  private static boolean isDiscrete(Expr expr) {
    return expr.type() == Primitive.BOOLEAN
        || expr instanceof Expr.NewArray
        || expr instanceof Expr.Length
        || (expr instanceof Expr.Cast cast
            && cast.operand().type().isFloating()
            && !cast.type().isFloating());
  }

  private void read(Expr place, List<Value> path, Value value) {
    if (!path.isEmpty()) {
      flowInto(value, path.get(0));
      value.node().from(value.region().slot(slot(place)));
      path.stream().skip(1).forEach(index -> graph.controls(index.node()));
      return;
    }
    Field field = ((Expr.Member) place).field();
    if (!field.has(Trait.FINAL)) {
      value.node().from(graph.global(new Port.Read(slot(place), Origin.Simple.ANYWHERE)));
      value
          .node()
          .from(
              graph.global(
                  new Port.Read(
                      new Slot.Hidden(field.owner().binaryName()), Origin.Simple.ANYWHERE)));
    }
    if (Region.isNeededFor(field.type())) {
      graph.comesFrom(
          value.region(),
          field.has(Trait.OWNER) ? new Origin.Table(field) : Origin.Simple.ANYWHERE);
    }
  }
}
