package dev.tangens.processor.random;

import java.util.List;

/**
 * One rule of the grammar. A construct joins the generated language by adding its rule to {@link
 * Expressions} or {@link Statements}.
 *
 * @param weight how often the rule is chosen, against the others in its list
 */
record Production<T>(int weight, Rule<T> rule) {
  /** Makes a random piece of code whose parts nest no deeper than {@code depth}. */
  interface Rule<T> {
    T make(Scope scope, int depth);
  }

  static <T> Production<T> weighted(int weight, Rule<T> rule) {
    return new Production<>(weight, rule);
  }

  static <T> T choose(List<Production<T>> productions, Scope scope, int depth) {
    int left = scope.below(productions.stream().mapToInt(Production::weight).sum());
    int chosen = 0;
    while (left >= productions.get(chosen).weight) {
      left -= productions.get(chosen++).weight;
    }
    return productions.get(chosen).rule.make(scope, depth);
  }
}
