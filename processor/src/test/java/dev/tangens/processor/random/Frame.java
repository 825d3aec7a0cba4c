package dev.tangens.processor.random;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The oracle's variables during one call of a method. */
final class Frame {
  private static final int MOST_STEPS = 2_000;
  private static final Set<String> STATICS =
      Stream.concat(ObjectCode.STATICS.stream(), KeptState.STATICS.stream())
          .map(Scope.Variable::name)
          .collect(Collectors.toSet());

  private final Map<String, Object> variables = new HashMap<>();
  private final Frame outermost;
  private int steps;
  private boolean metDoubt;

  Frame() {
    outermost = this;
  }

  /** Starts the frame of a method that the caller calls. */
  Frame(Frame caller) {
    outermost = caller.outermost;
  }

  Object get(String name) {
    return requireNonNull(home(name).get(name), name);
  }

  void set(String name, Object value) {
    Unsuitable.unless(++outermost.steps < MOST_STEPS);
    home(name).put(name, value);
  }

  void meetDoubt(boolean active) {
    outermost.metDoubt |= active;
  }

  /** Returns whether an active value has gone into a doubtful construct. */
  boolean hasMetDoubt() {
    return outermost.metDoubt;
  }

  private Map<String, Object> home(String name) {
    return STATICS.contains(name) ? outermost.variables : variables;
  }
}
