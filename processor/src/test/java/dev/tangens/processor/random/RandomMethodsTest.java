package dev.tangens.processor.random;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.tangens.processor.harness.Batch;
import dev.tangens.processor.harness.Expected;
import dev.tangens.processor.harness.Fixture;
import dev.tangens.processor.harness.Mode;
import dev.tangens.processor.harness.Point;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Checks the twins of random methods against an interpreter of the same code on dual numbers.
 *
 * <p>{@code -Dtangens.random.count} programs are made from consecutive seeds, starting at {@code
 * -Dtangens.random.seed}. A program's class is named for its seed, so one can be run again alone.
 */
final class RandomMethodsTest {
  private static final long FIRST_SEED = Long.getLong("tangens.random.seed", 0);
  private static final int COUNT = Integer.getInteger("tangens.random.count", 100);

  @TestFactory
  Stream<DynamicTest> eachIsRightOrStopped() throws IOException {
    List<Trial> trials = new ArrayList<>();
    for (List<Long> seeds : Campaign.blocks(FIRST_SEED, COUNT)) {
      trials.addAll(Campaign.run(seeds));
    }
    return Stream.concat(
        trials.stream()
            .map(
                trial ->
                    dynamicTest(
                        trial.program().className(),
                        () ->
                            assertWithMessage(Campaign.describe(trial))
                                .that(trial.verdict().isFault())
                                .isFalse())),
        Stream.of(dynamicTest("few checks are passed over", () -> checkReach(trials))));
  }

  /** A check that cannot judge, or a point at which a program does not run, is passed over. */
  private static void checkReach(List<Trial> trials) {
    for (Reach check : Reach.values()) {
      assertWithMessage("programs in which %s", check.description())
          .that(trials.stream().filter(trial -> trial.reached().contains(check)).count())
          .isAtLeast(check.least(COUNT));
    }
    for (Sample.Kind kind : Sample.Kind.values()) {
      long reached =
          trials.stream()
              .flatMap(trial -> trial.program().samples().stream())
              .filter(sample -> sample.kind() == kind)
              .count();
      assertWithMessage("points of kind %s", kind)
          .that(reached)
          .isAtLeast(COUNT / (kind == Sample.Kind.ALIASED ? 100 : 2));
    }
  }

  /** The verdicts mean something only if a fault gets the right one. */
  @Test
  void aProgramWithNoDoubtHasNoExcuse() {
    Program plain = Program.generate(0);
    Program doubtful = Program.generate(3);
    String bits = "Double.longBitsToDouble(Double.doubleToLongBits(x))";
    Map<String, Fixture> fixtures =
        new Batch("verdicts")
            .compile(Map.of("Lost", classOf("Lost", bits), "Typo", classOf("Typo", "missing")));
    Fixture lost = requireNonNull(fixtures.get("Lost"));
    Fixture typo = requireNonNull(fixtures.get("Typo"));
    assertThat(new Trial(plain, lost).verdict().kind()).isEqualTo(Verdict.Kind.STOPPED);
    assertThat(new Trial(doubtful, lost).verdict().kind()).isEqualTo(Verdict.Kind.REFUSED);
    assertThat(new Trial(doubtful, typo).verdict().kind()).isEqualTo(Verdict.Kind.BROKEN);
  }

  private static String classOf(String name, String result) {
    return "class %s { @dev.tangens.annotations.Differentiable static double f(double x) { return %s; } }"
        .formatted(name, result);
  }

  /** Shrunk from a random method: without pruning, the shadow is written once and never read. */
  @Test
  void aShadowWithOneUse() {
    String source =
        """
        package random;
        class OneUse {
          static double square(double y, double[] unused) {
            return y * y;
          }
          @dev.tangens.annotations.Differentiable(wrt = "y")
          static double f(double x, double y) {
            double sum = 0;
            for (double each : new double[] {x, y, 2}) {
              sum += square(y, new double[] {y, each});
            }
            return sum;
          }
        }
        """;
    Fixture fixture =
        new Batch("one-use", "-Atangens.prune=false")
            .compile(Map.of("random.OneUse", source))
            .get("random.OneUse");
    Mode.checkAll(fixture.subject("f"), new Point(List.of(1.0, 3.0)), Expected.parse("18", 0));
  }

  @Test
  void oneSeedAlwaysGivesTheSameProgram() {
    assertThat(Program.generate(FIRST_SEED).source())
        .isEqualTo(Program.generate(FIRST_SEED).source());
  }
}
