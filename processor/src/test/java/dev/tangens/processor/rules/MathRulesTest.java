package dev.tangens.processor.rules;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.tangens.processor.harness.Batch;
import dev.tangens.processor.harness.Expected;
import dev.tangens.processor.harness.Fixture;
import dev.tangens.processor.harness.Mode;
import dev.tangens.processor.harness.Point;
import dev.tangens.processor.harness.Subject;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Checks each method of {@link Math} and {@link StrictMath} that takes a floating-point argument.
 * Reflection finds them, so a function that a later JDK adds fails here until it has a rule.
 */
final class MathRulesTest {
  private static final int ULPS = 8;

  @TestFactory
  Stream<DynamicTest> partialsAreRightToAFewUlps() {
    List<Method> functions =
        Stream.of(Math.class, StrictMath.class)
            .flatMap(owner -> Stream.of(owner.getMethods()))
            .filter(
                method -> Stream.of(method.getParameterTypes()).anyMatch(MathRulesTest::isFloating))
            .sorted(Comparator.comparing(Method::toString))
            .toList();
    Map<String, Fixture> fixtures =
        new Batch("math")
            .compile(
                functions.stream()
                    .collect(Collectors.toMap(MathRulesTest::className, MathRulesTest::source)));
    return functions.stream()
        .map(
            function ->
                dynamicTest(
                    className(function),
                    () -> {
                      Formulas.Formula formula = Formulas.of(function.getName());
                      Subject subject = fixtures.get(className(function)).subject("f");
                      assertAll(
                          Stream.of(formula.points().split(";", -1))
                              .map(point -> () -> check(function, subject, formula, point)));
                    }));
  }

  private static void check(
      Method function, Subject subject, Formulas.Formula formula, String text) {
    Point point = Point.parse(text, function.getParameterTypes());
    double[] at = Stream.of(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    for (int i = 0; i < at.length; i++) {
      if (function.getParameterTypes()[i] == float.class) {
        float rounded = (float) at[i];
        if (at[i] != 0 && (rounded == 0 || Float.isInfinite(rounded))) {
          return; // This point is for the overload on doubles.
        }
        at[i] = rounded;
      }
    }
    double[] gradient = Formulas.gradient(formula, at);
    Mode.checkAll(subject, point, Expected.toUlps(new double[][] {gradient}, ULPS));
  }

  private static boolean isFloating(Class<?> type) {
    return type == double.class || type == float.class;
  }

  private static String className(Method function) {
    return function.getDeclaringClass().getSimpleName()
        + "_"
        + function.getName()
        + "_"
        + function.getParameterTypes()[0];
  }

  private static String source(Method function) {
    List<String> names = List.of("a", "b", "c").subList(0, function.getParameterCount());
    String parameters =
        IntStream.range(0, names.size())
            .mapToObj(i -> function.getParameterTypes()[i] + " " + names.get(i))
            .collect(joining(", "));
    return """
        class %s {
          @dev.tangens.annotations.Differentiable
          @SuppressWarnings("tangens")
          static double f(%s) {
            return %s.%s(%s);
          }
        }
        """
        .formatted(
            className(function),
            parameters,
            function.getDeclaringClass().getSimpleName(),
            function.getName(),
            String.join(", ", names));
  }
}
