package dev.tangens.processor.random;

import dev.tangens.processor.random.Scope.Variable;
import java.util.List;

/** Makes a result that reads most variables, so that little of a body is dead. */
final class Summary {
  private Summary() {}

  static Expression of(Type type, Scope scope) {
    if (type != Type.DOUBLE) {
      if (scope.oneIn(4)) {
        return Expressions.make(type, scope, 1);
      }
      List<Expression> parts =
          List.of(of(type.element(), scope), Expressions.make(type.element(), scope, 1));
      return Expression.primary(
          type,
          "new " + type + " {" + ArrayCode.list(parts) + "}",
          frame -> ArrayCode.gather(type.element(), parts, frame));
    }
    Expression sum = Expressions.make(type, scope, 1);
    for (Type each : Type.values()) {
      for (Variable variable : scope.variables(each)) {
        // A variable that cannot be assigned has what some construct has led up to.
        boolean skipped = variable.assignable() && scope.oneIn(4);
        if (each != Type.INT && each != Type.BOOLEAN && !skipped) {
          sum = Arithmetic.combine(sum, scope.oneIn(4) ? "*" : "+", number(variable, scope));
        }
      }
    }
    return sum;
  }

  /** Returns one of the numbers that a variable holds or leads to. */
  static Expression number(Variable variable, Scope scope) {
    Expression term = variable.place().read();
    while (!term.type().isNumber()) {
      term =
          switch (term.type()) {
            case PAIR -> ObjectCode.component(term, scope.oneIn(2));
            case NODE ->
                ObjectCode.field(scope.pick(List.of(Type.DOUBLE, Type.VECTOR, Type.NODE)), term)
                    .read();
            case FUNCTION -> Callbacks.call(term, Expressions.leaf(Type.DOUBLE, scope));
            case LIST, BOXES, MAP, DEQUE -> Containers.read(term, scope);
            default -> ArrayCode.at(term, scope.below(2)).read();
          };
    }
    return term;
  }
}
