package dev.tangens.processor.random;

import static dev.tangens.processor.random.Production.weighted;

import java.util.ArrayList;
import java.util.List;

/** The grammar of statements. Each can complete normally, so no code is unreachable. */
final class Statements {
  /** How deeply the expressions of a statement nest. */
  static final int EXPRESSION_DEPTH = 2;

  private static final List<Production<Statement>> SIMPLE =
      List.of(
          weighted(6, Assignments::declaration),
          weighted(14, Assignments::statement),
          weighted(1, Assignments::swap),
          weighted(1, ArrayCode::fill),
          weighted(1, ArrayCode::arraycopy),
          weighted(2, Routine::callForEffect),
          weighted(3, Branches::jump));

  private static final List<Production<Statement>> COMPOUND =
      List.of(
          weighted(4, Branches::ifElse),
          weighted(3, Branches::switchStatement),
          weighted(1, Branches::labelledBlock),
          weighted(6, Loops::counted),
          weighted(2, Loops::forEach));

  private Statements() {}

  /** Returns statements whose declarations join the given scope. */
  static Statement make(Scope scope, int count, int depth) {
    List<Statement> statements = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      statements.add(
          depth > 0 && scope.oneIn(3)
              ? Production.choose(COMPOUND, scope, depth - 1)
              : Production.choose(simple(scope), scope, EXPRESSION_DEPTH));
    }
    return Statement.sequence(statements);
  }

  private static List<Production<Statement>> simple(Scope scope) {
    List<Production<Statement>> all = new ArrayList<>(SIMPLE);
    if (scope.has(Feature.CONTAINERS)) {
      boolean hasOne = Containers.TYPES.stream().anyMatch(type -> !scope.variables(type).isEmpty());
      all.add(hasOne ? weighted(14, Containers::change) : weighted(20, Containers::declaration));
    }
    if (scope.has(Feature.VIEWS)) {
      all.addAll(List.of(weighted(5, Views::declaration), weighted(9, Views::change)));
    }
    if (scope.has(Feature.CALLBACKS)) {
      all.add(weighted(10, Callbacks::declaration));
    }
    if (scope.has(Feature.RULES)) {
      all.add(weighted(3, RuleCode::fill));
    }
    if (scope.has(Feature.OBJECTS) && scope.has(Feature.CONTAINERS)) {
      all.add(weighted(4, ObjectCode::least));
    }
    return all;
  }

  /** Returns a short block, whose declarations end with it. */
  static Statement block(Scope scope, int depth) {
    return make(scope.nested(), 1 + scope.below(2), depth);
  }
}
