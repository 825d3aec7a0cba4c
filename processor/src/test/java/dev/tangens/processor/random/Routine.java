package dev.tangens.processor.random;

import static java.util.stream.Collectors.joining;

import dev.tangens.processor.random.Scope.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A generated method, and calls of it. */
final class Routine {
  private static final Variable DEPTH = new Variable(Type.INT, "depth", false);

  /** An instance method's receiver, which has the base type in the override too. */
  private static final Variable SELF = new Variable(Type.NODE, "self", false);

  private final String name;
  private final Type result;
  private final List<Variable> parameters;
  private final boolean varargs;
  private @Nullable Routine override;
  private Statement body = Statement.sequence(List.of());

  /** Declares a method. With {@code varargs}, the last parameter must be a vector. */
  private Routine(String name, Type result, List<Variable> parameters, boolean varargs) {
    this.name = name;
    this.result = result;
    this.parameters = List.copyOf(parameters);
    this.varargs = varargs;
  }

  /**
   * Makes the annotated method, which sets the static fields before it reads them. With {@code
   * kinks}, it starts from a smooth function with abs, min or max, where the parameters still tie.
   */
  static Routine entry(
      Type result, List<Variable> parameters, Doubt doubt, boolean kinks, Scope scope) {
    Routine entry = new Routine("f", result, parameters, false);
    entry.open(scope);
    List<Statement> parts = new ArrayList<>();
    if (kinks) {
      parts.add(Script.of(scope, script -> script.let(MathCalls.smoothWithKinks(scope))));
    }
    if (scope.has(Feature.STATE)) {
      parts.add(KeptState.start(scope));
    }
    for (Variable field : scope.statics()) {
      if (ObjectCode.STATICS.contains(field)) {
        Expression start = Expressions.leaf(field.type(), scope);
        parts.add(
            Statement.simple(
                field.name() + " = " + start,
                frame -> frame.set(field.name(), start.value(frame))));
      }
      scope.declare(field);
    }
    parts.add(Statements.make(scope, 1 + scope.below(2), 2));
    parts.add(doubt.statements(scope));
    parts.add(Statements.make(scope, scope.below(3) + (doubt == Doubt.NONE ? 2 : 0), 2));
    parts.add(Statement.returning(result, Summary.of(result, scope)));
    Statement body = Statement.sequence(parts);
    entry.body = scope.has(Feature.STATE) ? KeptState.thenReset(body, scope) : body;
    return entry;
  }

  /** Makes a helper, which may call the earlier ones and itself. */
  static Routine helper(String name, Scope scope) {
    List<Variable> parameters = new ArrayList<>();
    boolean recursive = scope.oneIn(3);
    if (recursive) {
      parameters.add(DEPTH);
    }
    parameters.add(new Variable(Type.DOUBLE, "a", true));
    Type second =
        scope.pickType(
            List.of(
                Type.DOUBLE,
                Type.DOUBLE,
                Type.FLOAT,
                Type.INT,
                Type.VECTOR,
                Type.MATRIX,
                Type.PAIR,
                Type.NODE,
                Type.NODE,
                Type.LIST,
                Type.LIST,
                Type.MAP,
                Type.FUNCTION,
                Type.FUNCTION));
    parameters.add(new Variable(second, "b", true));
    boolean takesVector = scope.oneIn(2);
    if (takesVector) {
      parameters.add(new Variable(Type.VECTOR, "rest", true));
    }
    Type result = scope.oneIn(2) ? Type.DOUBLE : scope.pickType(List.of(Type.values()));
    Routine helper = new Routine(name, result, parameters, takesVector && scope.oneIn(2));
    helper.define(scope, 1 + scope.below(2), 1, () -> Expressions.assignable(result, scope, 2));
    return helper;
  }

  /** Makes the virtual method of the program's objects. */
  static Routine virtual(Scope scope) {
    Routine method =
        new Routine(
            "apply", Type.DOUBLE, List.of(SELF, new Variable(Type.DOUBLE, "a", true)), false);
    method.define(scope, 1, 1, () -> Expressions.make(Type.DOUBLE, scope, 2));
    return method;
  }

  /** Makes this virtual method's override, which may end with a call through {@code super}. */
  Routine override(Scope scope) {
    Routine method = new Routine(name, result, parameters, false);
    method.define(
        scope,
        1,
        1,
        () -> {
          Expression own = Expressions.make(result, scope, 2);
          Expression inherited =
              Expression.primary(
                  result,
                  "super." + name + "(a)",
                  frame -> runBody(frame, List.of(frame.get(SELF.name()), frame.get("a"))));
          return scope.oneIn(2) ? own : Arithmetic.combine(own, "*", inherited);
        });
    override = method;
    return method;
  }

  List<Variable> parameters() {
    return parameters;
  }

  private void open(Scope scope) {
    parameters.forEach(scope::declare);
    scope.allow(() -> Statement.returning(result, Expressions.assignable(result, scope, 2)));
  }

  /** Generates the body, which ends by returning {@code last}. */
  private void define(Scope scope, int statements, int depth, Supplier<Expression> last) {
    open(scope);
    scope.statics().forEach(scope::declare);
    List<Statement> parts = new ArrayList<>();
    if (parameters.contains(SELF)) {
      parts.add(Statement.simple("Node self = this", frame -> {}));
    }
    if (parameters.contains(DEPTH)) {
      Expression level = DEPTH.place().read();
      Expression deeper = callWith(Arithmetic.combine(level, "-", Expression.literal(1)), scope, 1);
      Expression done =
          Expression.primary(Type.BOOLEAN, "depth == 0", frame -> level.integer(frame) == 0);
      parts.add(Statement.when(done, Statement.returning(result, Expressions.leaf(result, scope))));
      parts.add(
          Statement.simple(
              result + " inner = " + deeper, frame -> frame.set("inner", deeper.value(frame))));
      scope.declare(new Variable(result, "inner", true));
    }
    parts.add(Statements.make(scope, statements, depth));
    parts.add(Statement.returning(result, last.get()));
    body = Statement.sequence(parts);
  }

  static Expression call(Type type, Scope scope, int depth) {
    List<Routine> callees =
        scope.callees().stream().filter(callee -> callee.result == type).toList();
    return callees.isEmpty()
        ? Expressions.leaf(type, scope)
        : scope.pick(callees).callWith(Expression.literal(2), scope, depth);
  }

  static Statement callForEffect(Scope scope, int depth) {
    return scope.callees().isEmpty()
        ? Assignments.statement(scope, depth)
        : Statement.of(
            scope.pick(scope.callees()).callWith(Expression.literal(1), scope, depth - 1));
  }

  private Expression callWith(Expression level, Scope scope, int depth) {
    List<Expression> arguments = new ArrayList<>();
    for (Variable parameter : parameters) {
      arguments.add(
          parameter.equals(DEPTH) ? level : Expressions.assignable(parameter.type(), scope, depth));
    }
    if (varargs && !scope.oneIn(3)) {
      List<Expression> spread =
          Stream.generate(() -> Expressions.assignable(Type.DOUBLE, scope, depth))
              .limit(2L + scope.below(2))
              .toList();
      arguments.set(
          arguments.size() - 1,
          Expression.primary(
              Type.VECTOR,
              ArrayCode.list(spread),
              frame -> ArrayCode.gather(Type.DOUBLE, spread, frame)));
    }
    int skipped = parameters.contains(SELF) ? 1 : 0;
    String receiver = skipped == 0 ? "" : arguments.get(0).above(Expression.Level.UNARY) + ".";
    return Expression.primary(
        result,
        receiver + name + "(" + ArrayCode.list(arguments.subList(skipped, arguments.size())) + ")",
        frame -> run(frame, arguments.stream().map(argument -> argument.value(frame)).toList()));
  }

  /** Interprets the method, or its override where the receiver has one. */
  Object run(Frame caller, List<Object> arguments) {
    return override != null && ((ObjectCode.Node) arguments.get(0)).isDerived()
        ? override.runBody(caller, arguments)
        : runBody(caller, arguments);
  }

  private Object runBody(Frame caller, List<Object> arguments) {
    Frame frame = new Frame(caller);
    for (int i = 0; i < arguments.size(); i++) {
      frame.set(parameters.get(i).name(), parameters.get(i).type().convert(arguments.get(i)));
    }
    return body.run(frame).detail();
  }

  String code() {
    String list =
        parameters.stream()
            .filter(each -> !each.equals(SELF))
            .map(each -> each.type() + " " + each.name())
            .collect(joining(", "));
    return (parameters.contains(SELF) ? "" : "static ")
        + result
        + " "
        + name
        + "("
        + (varargs ? list.replace("[] rest", "... rest") : list)
        + ") "
        + body.braced()
        + "\n";
  }
}
