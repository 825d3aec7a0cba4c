package dev.tangens.processor;

import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.tangens.processor.harness.Alarms;
import dev.tangens.processor.harness.Allocations;
import dev.tangens.processor.harness.At;
import dev.tangens.processor.harness.Batch;
import dev.tangens.processor.harness.Check;
import dev.tangens.processor.harness.Differences;
import dev.tangens.processor.harness.Expected;
import dev.tangens.processor.harness.Fixture;
import dev.tangens.processor.harness.Mode;
import dev.tangens.processor.harness.Point;
import dev.tangens.processor.harness.Resources;
import dev.tangens.processor.harness.SecondOrder;
import dev.tangens.processor.harness.Stops;
import dev.tangens.processor.harness.Subject;
import dev.tangens.processor.harness.Techniques;
import dev.tangens.processor.harness.Warns;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs every file under {@code src/test/resources/fixtures}: each {@link At}, {@link Stops} and
 * {@link Warns} in every mode, and each {@link Check}. {@code -Dtangens.only=Loops} selects files
 * by name.
 */
final class FixturesTest {
  @TestFactory
  Stream<DynamicNode> fixtures() {
    return testsOf(new Batch("fixtures"), Resources.sources("fixtures"));
  }

  /** Vectors are objects until the JIT has compiled their loops, so allocation is not counted. */
  @TestFactory
  Stream<DynamicNode> fixturesWithSimd() {
    Map<String, String> sources = Resources.sources("fixtures");
    sources.values().removeIf(source -> source.contains(Allocations.class.getSimpleName()));
    return testsOf(new Batch("fixtures-simd", Batch.SIMD), sources);
  }

  /** The files under {@code callers} have only the class files of those under {@code published}. */
  @TestFactory
  Stream<DynamicNode> callersOfAJar() {
    return testsOf(
        new Batch("callers").withLibrary(Resources.sources("published")),
        Resources.sources("callers"));
  }

  private static Stream<DynamicNode> testsOf(Batch batch, Map<String, String> sources) {
    return batch
        .with(Resources.sources("support"))
        .compile(Resources.selected(sources))
        .entrySet()
        .stream()
        .map(entry -> dynamicContainer(entry.getKey(), testsOf(entry.getValue())));
  }

  private static List<DynamicTest> testsOf(Fixture fixture) {
    List<DynamicTest> tests = new ArrayList<>();
    try {
      for (Method method : fixture.methods()) {
        for (At at : method.getAnnotationsByType(At.class)) {
          tests.add(
              dynamicTest(
                  method.getName() + " at " + at.value(), () -> check(fixture, method, at)));
        }
        for (Stops stops : method.getAnnotationsByType(Stops.class)) {
          tests.add(
              dynamicTest(
                  method.getName() + " stops",
                  () -> Alarms.checkStops(fixture.subject(method), stops)));
        }
        for (Warns warns : method.getAnnotationsByType(Warns.class)) {
          tests.add(
              dynamicTest(
                  method.getName() + " warns", () -> Alarms.checkWarns(fixture, method, warns)));
        }
        if (method.isAnnotationPresent(Check.class)) {
          tests.add(dynamicTest(method.getName(), () -> run(method)));
        }
      }
      assertWithMessage("methods with @At or @Check").that(tests).isNotEmpty();
    } catch (AssertionError e) {
      tests.add(
          dynamicTest(
              "compiles",
              () -> {
                throw e;
              }));
    }
    return tests;
  }

  private static void check(Fixture fixture, Method method, At at) {
    String[] sides = at.value().split("->", -1);
    Subject subject = fixture.subject(method);
    Point point = Point.parse(sides[0], method.getParameterTypes());
    Expected expected =
        sides.length == 1
            ? Differences.expected(subject, point)
            : Expected.parse(sides[1], at.tolerance());
    assertWithMessage("warnings")
        .that(Alarms.loggedBy(method, () -> Mode.checkAll(subject, point, expected)))
        .isEmpty();
    Techniques.checkPath(subject, point);
    if (!at.hessian().isEmpty()) {
      SecondOrder.check(subject, point, Expected.parse(at.hessian(), at.tolerance()));
    } else if (subject.isSecondOrder()) {
      assertWithMessage("differences could judge the Hessian")
          .that(SecondOrder.check(subject, point))
          .isTrue();
    }
  }

  private static void run(Method check) throws IllegalAccessException {
    check.setAccessible(true);
    try {
      check.invoke(null);
    } catch (InvocationTargetException e) {
      throw new AssertionError(
          check.getDeclaringClass().getName()
              + "."
              + check.getName()
              + ": "
              + e.getTargetException(),
          e.getTargetException());
    }
  }
}
