package dev.tangens.processor.random;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;

/** The oracle's variables during one call of a method. */
final class Frame {
  private static final int MOST_STEPS = 2_000;

  private final Map<String, Object> variables = new HashMap<>();
  private final Frame outermost;
  private int steps;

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

  private Map<String, Object> home(String name) {
    boolean isStatic = ObjectCode.STATICS.stream().anyMatch(field -> field.name().equals(name));
    return isStatic ? outermost.variables : variables;
  }
}
