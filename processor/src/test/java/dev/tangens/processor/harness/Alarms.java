package dev.tangens.processor.harness;

import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.Jacobians;
import dev.tangens.runtime.Technique;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Checks that twins throw or warn where they must, in every mode and technique. */
public final class Alarms {
  private static final Map<String, BiConsumer<Subject, Point>> WAYS = new LinkedHashMap<>();

  static {
    for (Carrier carrier : Carrier.values()) {
      WAYS.put(carrier.name(), (subject, point) -> forward(carrier, subject, point));
    }
    for (Technique technique : Technique.values()) {
      WAYS.put(
          "technique " + technique,
          (subject, point) ->
              Jacobians.prepare(function(subject, point), technique).at(subject.inputs(point)));
    }
    WAYS.put("gradient", (subject, point) -> Jacobians.gradient(function(subject, point)));
  }

  private Alarms() {}

  private static void forward(Carrier carrier, Subject subject, Point point) {
    int inputs = subject.inputs(point).length;
    double[][] seed = new double[inputs][inputs];
    for (int i = 0; i < inputs; i++) {
      seed[i][i] = 1;
    }
    new Forward(carrier, false).times(subject, point, seed, inputs);
  }

  private static DifferentiableFunction function(Subject subject, Point point) {
    return (DifferentiableFunction) Techniques.call(subject, "Function", point);
  }

  public static void checkStops(Subject subject, Stops stops) {
    Point point = Point.parse(stops.at(), subject.method().getParameterTypes());
    assertWithMessage("the original throws").that(subject.outcome(point).isThrow()).isFalse();
    WAYS.forEach(
        (name, way) -> {
          Throwable thrown = assertThrows(Throwable.class, () -> way.accept(subject, point), name);
          while (thrown.getCause() != null) {
            thrown = thrown.getCause();
          }
          assertWithMessage(name).that(thrown).isInstanceOf(RuntimeException.class);
          assertWithMessage(name).that(thrown).hasMessageThat().contains(stops.because());
        });
  }

  /** A generated class warns only once, so each way gets classes of its own. */
  public static void checkWarns(Fixture fixture, Method method, Warns warns) {
    Point point = Point.parse(warns.at(), method.getParameterTypes());
    WAYS.forEach(
        (name, way) -> {
          Subject subject = fixture.reloaded().subject(method.getName());
          List<String> logged =
              loggedBy(
                  method,
                  () -> {
                    for (int i = 0; i < 3; i++) {
                      way.accept(subject, point);
                    }
                  });
          assertWithMessage(name).that(logged).hasSize(1);
          assertWithMessage(name).that(logged.get(0)).startsWith("[tangens:" + warns.of() + "]");
        });
  }

  /** Returns what the twins of a method log during some work. */
  public static List<String> loggedBy(Method method, Runnable work) {
    try (Log log = Log.ofTwins(method)) {
      work.run();
      return log.messages();
    }
  }
}
