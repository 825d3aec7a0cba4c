package dev.tangens.processor;

import static java.util.Objects.requireNonNull;

import dev.tangens.processor.harness.Batch;
import dev.tangens.processor.harness.Expected;
import dev.tangens.processor.harness.Fixture;
import dev.tangens.processor.harness.Mode;
import dev.tangens.processor.harness.Point;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Java has three kinds of line end, and a text block makes LF of each. */
final class LineEndsTest {
  private static final String SOURCE =
      """
      class Lines {
        // A comment ends with its line.
        @dev.tangens.annotations.Differentiable
        static double f(double x) {
          String text = \"""
              ab

              c\\
              d
              \""";
          return text.length() * x + text.indexOf('\\n') * x * x;
        }
      }
      """;

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r", "\r\n"})
  void aTextBlockIsRead(String lineEnd) {
    Fixture fixture =
        new Batch("line-ends").compile(Map.of("Lines", SOURCE.replace("\n", lineEnd))).get("Lines");
    Mode.checkAll(
        requireNonNull(fixture).subject("f"), new Point(List.of(3.0)), Expected.parse("19", 0));
  }
}
