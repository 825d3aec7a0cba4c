package dev.tangens.processor.harness;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The other tests mean something only if the harness can fail. */
final class HarnessTest {
  private static final Point THREE = new Point(List.of(3.0));

  private static final Map<String, Fixture> FIXTURES =
      new Batch("harness")
          .compile(
              Map.of(
                  "Square", source("Square", "return x * x;"),
                  "Broken", source("Broken", "return missing;"),
                  "Counting", source("Counting", "return x + ++calls;")));

  @Test
  void brokenSourceFailsAlone() {
    assertThat(assertThrows(AssertionError.class, () -> subject("Broken")))
        .hasMessageThat()
        .contains("missing");
    assertThat(subject("Square").outputs(THREE)).isEqualTo(new double[] {9});
  }

  @Test
  void wrongDerivativeFailsInEveryMode() {
    assertThat(failure("Square", "6.000001")).contains(List.of(Mode.values()).toString());
  }

  @Test
  void anInfiniteEntryMustBeMetExactly() {
    Expected infinite = Expected.toUlps(new double[][] {{Double.POSITIVE_INFINITY}}, 8);
    for (double wrong : new double[] {0, Double.MAX_VALUE, Double.NEGATIVE_INFINITY, Double.NaN}) {
      assertThrows(AssertionError.class, () -> infinite.check(new double[][] {{wrong}}));
    }
  }

  @Test
  void valueThatIsNotTheOriginalsFails() {
    assertThat(failure("Counting", "1")).contains("outcome at");
  }

  private static String failure(String name, String jacobian) {
    return assertThrows(
            AssertionError.class,
            () -> Mode.checkAll(subject(name), THREE, Expected.parse(jacobian, 1e-13)))
        .getMessage();
  }

  private static Subject subject(String name) {
    return FIXTURES.get(name).subject("f");
  }

  private static String source(String name, String body) {
    return """
        class %s {
          static int calls;

          @dev.tangens.annotations.Differentiable
          static double f(double x) { %s }
        }
        """
        .formatted(name, body);
  }
}
