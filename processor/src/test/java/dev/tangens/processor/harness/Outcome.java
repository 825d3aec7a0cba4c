package dev.tangens.processor.harness;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a caller can see of one call. A twin's must equal its original's.
 *
 * @param ending the value returned or the exception thrown
 * @param arguments the arguments as the call left them
 * @param events the side effects noted in {@link Trace}
 */
record Outcome(String ending, String arguments, List<String> events) {
  private static final String THROWS = "throws ";

  static Outcome returned(@Nullable Object value, List<@Nullable Object> arguments) {
    return new Outcome(Values.describe(value), Values.describe(arguments.toArray()), Trace.drain());
  }

  static Outcome threw(Throwable thrown, List<@Nullable Object> arguments) {
    // The JVM's own messages name local variables, and it drops them from hot code.
    boolean fromJvm =
        thrown instanceof NullPointerException
            || thrown instanceof ArrayIndexOutOfBoundsException
            || thrown instanceof ArithmeticException;
    String ending = THROWS + (fromJvm ? thrown.getClass().getName() : thrown.toString());
    return new Outcome(ending, Values.describe(arguments.toArray()), Trace.drain());
  }

  boolean isThrow() {
    return ending.startsWith(THROWS);
  }
}
