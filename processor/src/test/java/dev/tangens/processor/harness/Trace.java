package dev.tangens.processor.harness;

import java.util.ArrayList;
import java.util.List;

/** Records a fixture's side effects, so that a twin's can be compared with its original's. */
public final class Trace {
  private static final ThreadLocal<List<String>> EVENTS = ThreadLocal.withInitial(ArrayList::new);

  private Trace() {}

  /** Records an event. */
  public static void note(String event) {
    EVENTS.get().add(event);
  }

  /** Records a number and returns it, for a side effect in the middle of an expression. */
  public static int pass(int number) {
    note(Integer.toString(number));
    return number;
  }

  /** Returns this thread's events and forgets them. */
  static List<String> drain() {
    List<String> events = EVENTS.get();
    EVENTS.remove();
    return events;
  }
}
