package dev.tangens.processor.random;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;

/** What the code being generated may refer to, and the source of its random choices. */
final class Scope {
  /** Counters, which keep loops finite, are not assignable; nor is what a lambda may capture. */
  record Variable(Type type, String name, boolean assignable) {
    Place place() {
      return Place.variable(type, name);
    }
  }

  private final Random random;
  private final Scope method;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Supplier<Statement>> jumps = new ArrayList<>();
  private final List<Routine> callees;
  private final Set<Feature> features;
  private boolean inLambda;
  private int names;

  /** Starts the scope of a method. */
  Scope(Random random, List<Routine> callees, Set<Feature> features) {
    this.features = features;
    this.random = random;
    this.callees = List.copyOf(callees);
    this.method = this;
  }

  private Scope(Scope outer) {
    random = outer.random;
    callees = outer.callees;
    features = outer.features;
    inLambda = outer.inLambda;
    method = outer.method;
    variables.addAll(outer.variables);
  }

  /** Returns the scope of a block. */
  Scope nested() {
    Scope inner = new Scope(this);
    inner.jumps.addAll(jumps);
    return inner;
  }

  /** Returns the scope of a block in a switch expression, which no jump may leave. */
  Scope sealed() {
    return new Scope(this);
  }

  /** Returns the scope of a lambda's body, which sees only fields and these variables. */
  Scope lambda(List<Variable> captured) {
    Scope inner = new Scope(this);
    inner.inLambda = true;
    inner.variables.retainAll(statics());
    inner.variables.addAll(captured);
    inner.allow(() -> Statement.returning(Type.DOUBLE, Expressions.make(Type.DOUBLE, inner, 1)));
    return inner;
  }

  boolean isInLambda() {
    return inLambda;
  }

  /** Returns a name that is new in the method. */
  String fresh(String prefix) {
    return prefix + ++method.names;
  }

  Variable declare(Variable variable) {
    variables.add(variable);
    return variable;
  }

  List<Variable> variables(Type type) {
    return variables.stream().filter(variable -> variable.type() == type).toList();
  }

  /** Lets the code in this scope leave it with such a statement. */
  void allow(Supplier<Statement> jump) {
    jumps.add(jump);
  }

  List<Supplier<Statement>> jumps() {
    return jumps;
  }

  List<Routine> callees() {
    return callees;
  }

  boolean has(Feature feature) {
    return features.contains(feature);
  }

  /** Returns the program's static fields that any method may use. */
  List<Variable> statics() {
    List<Variable> all = new ArrayList<>(has(Feature.OBJECTS) ? ObjectCode.STATICS : List.of());
    all.addAll(has(Feature.STATE) ? KeptState.STATICS : List.of());
    all.removeIf(field -> !field.type().isAmong(features));
    return all;
  }

  /** Picks one of the types that the program has. */
  Type pickType(List<Type> types) {
    return pick(types.stream().filter(type -> type.isAmong(features)).toList());
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean oneIn(int odds) {
    return below(odds) == 0;
  }

  <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }
}
