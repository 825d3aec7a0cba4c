package dev.tangens.processor.random;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Collects the steps of a construct that takes several statements. */
final class Script {
  private final Scope scope;
  private final List<Statement> steps = new ArrayList<>();

  private Script(Scope scope) {
    this.scope = scope;
  }

  static Statement of(Scope scope, Consumer<Script> writer) {
    Script script = new Script(scope);
    writer.accept(script);
    return Statement.sequence(script.steps);
  }

  Scope scope() {
    return scope;
  }

  void add(Statement step) {
    steps.add(step);
  }

  /** Adds a statement whose effect only later steps can see, and which their meanings allow for. */
  void add(String template, Expression... operands) {
    add(Statement.simple(Template.fill(template, operands), frame -> {}));
  }

  /** Declares a variable that keeps its value, so that a lambda may capture it. */
  Scope.Variable declare(Expression value) {
    String name = scope.fresh("k");
    add(
        Statement.simple(
            value.type() + " " + name + " = " + value,
            frame -> frame.set(name, value.value(frame))));
    return scope.declare(new Scope.Variable(value.type(), name, false));
  }

  Expression let(Expression value) {
    return declare(value).place().read();
  }

  /** Declares a variable by some code that has the same value as a plainer expression. */
  Expression letLike(Expression equivalent, String template, Expression... operands) {
    return let(
        Expression.primary(
            equivalent.type(), Template.fill(template, operands), equivalent::value));
  }

  /** Declares a variable with a random value. */
  Expression any(Type type) {
    return let(Expressions.make(type, scope, 1));
  }

  /** Declares a random operand of a doubtful construct, and tells the frame if it has a slope. */
  Expression active(Type type) {
    Expression value = Expressions.make(type, scope, 1);
    return let(
        new Expression(
            type,
            value.level(),
            value.code(),
            frame -> {
              Object result = value.value(frame);
              frame.meetDoubt(Real.within(result).limit(2).anyMatch(Real::hasSlope));
              return result;
            }));
  }

  /** May add a random statement, which can use and change what has been declared. */
  void pause() {
    add(Statements.make(scope, scope.below(2), 0));
  }
}
