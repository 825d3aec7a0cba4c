package dev.tangens.it;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tangens beside a processor that writes classes, and one that rewrites them, in either order. */
@Tag("slow")
class OtherProcessorsIT {
  private static final String MAIN =
      """
      class Main {
        public static void main(String[] args) {
          System.out.println(ModelTangents.fTangent(3, 1).derivative());
        }
      }
      """;

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void derivativesFlowThroughAnAutoValue(boolean first) throws Exception {
    Build build =
        new Build(directory)
            .library(Project.tool("auto-value-annotations"))
            .processor(Project.tool("auto-value"), first)
            .file("Main.java", MAIN)
            .file(
                "Size.java",
                """
                @com.google.auto.value.AutoValue
                abstract class Size {
                  abstract double width();

                  abstract double height();

                  static Size of(double width, double height) {
                    return new AutoValue_Size(width, height);
                  }
                }
                """)
            .file(
                "Model.java",
                """
                class Model {
                  @dev.tangens.annotations.Differentiable
                  static double f(double x) {
                    Size size = Size.of(x, 2 * x);
                    return size.width() * size.height();
                  }
                }
                """);
    assertThat(build.javac().succeeded()).isEmpty();
    assertThat(build.run("Main")).isEqualTo("12.0\n");
  }

  private Build withLombok(boolean first, String body) throws IOException {
    return new Build(directory)
        .library(Project.tool("lombok"))
        .processor(Project.tool("lombok"), first)
        .file("Main.java", MAIN)
        .file(
            "Model.java",
            """
            import lombok.*;

            @lombok.extern.java.Log
            class Model {
              @Value
              @Builder
              static class Size {
                double width, depth;
                @With double height;
              }

              @Data
              @NoArgsConstructor
              static class Total {
                private double sum;
              }

              @Getter
              @RequiredArgsConstructor
              enum Unit {
                PAIR(2);
                private final double factor;
              }

              @dev.tangens.annotations.Differentiable
              static double f(double x) {
                %s
              }

              @lombok.experimental.UtilityClass
              class Tools {
                double scaled(double x, @NonNull String unit) {
                  return x;
                }
              }
            }
            """
                .formatted(body));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void derivativesFlowThroughLomboksMembers(boolean first) throws Exception {
    Build build =
        withLombok(
            first,
            """
            log.fine("x is " + x);
            Size size = Size.builder().width(x).depth(1).build().withHeight(Unit.PAIR.getFactor() * x);
            Total total = new Total();
            total.setSum(size.getWidth() * size.getHeight() * size.getDepth());
            try {
              return Tools.scaled(x, null);
            } catch (NullPointerException e) {
              return Tools.scaled(total.getSum(), "m");
            }
            """);
    assertThat(build.javac().succeeded()).isEmpty();
    assertThat(build.run("Main")).isEqualTo("12.0\n");
  }

  @Test
  void aWitherThatIsGivenTheValueItHasKeepsTheSlope() throws Exception {
    Build build =
        withLombok(
            true,
            """
            Size same = new Size(1, 1, dev.tangens.runtime.Tangens.detach(x)).withHeight(x);
            return 2 * same.getHeight() * same.getHeight();
            """);
    assertThat(build.javac().succeeded()).isEmpty();
    assertThat(build.run("Main")).isEqualTo("12.0\n");
  }

  @ParameterizedTest
  @CsvSource({
    "val y = x * x; return y * 2;, unreadable",
    "@Cleanup var in = new java.io.StringReader(\"\"); return x;, unsupported"
  })
  void aBodyThatLombokRewritesIsRefusedAtItsLine(String body, String tag) throws Exception {
    Command javac = withLombok(true, body).javac();
    assertThat(javac.output()).contains("Model.java:27: error: [tangens:" + tag + "]");
  }
}
