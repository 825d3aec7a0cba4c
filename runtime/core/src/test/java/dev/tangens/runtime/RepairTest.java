package dev.tangens.runtime;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.tangens.runtime.storage.Tape;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A whole forward sweep for each input is the slow answer. Small integers make both exact. */
class RepairTest {
  private static final double[] PARTIALS = {1, 1, 1, -1, -1, -1, 2, 0, Double.POSITIVE_INFINITY};
  private static final int INPUTS = 4;

  private final Random random = new Random(1);

  private Tape randomTape() {
    Tape tape = new Tape();
    tape.begin(INPUTS);
    for (int count = random.nextInt(2, 10); count > 0; count--) {
      for (int terms = random.nextInt(1, 4); terms > 0; terms--) {
        int source = tape.nodes - 1 - random.nextInt(random.nextBoolean() ? 2 : tape.nodes);
        tape.add(source, PARTIALS[random.nextInt(PARTIALS.length)]);
      }
      tape.close();
    }
    return tape;
  }

  @Test
  void givesEverySlopeThatForwardModeHas() {
    int repaired = 0;
    for (int trial = 0; trial < 50_000; trial++) {
      Tape tape = randomTape();
      double[] weights = new double[tape.nodes];
      weights[random.nextInt(tape.nodes)] = -2;
      weights[tape.nodes - 1] = 1;
      double[] adjoints = weights.clone();
      tape.sweep(adjoints);
      Repair repair = new Repair(tape, weights, adjoints);
      for (int input = 0; input < INPUTS; input++) {
        double expected = forwards(tape, weights, input);
        double found = Double.isNaN(adjoints[input]) ? repair.slopeBy(input) : expected;
        if (Double.isNaN(adjoints[input]) && !Double.isNaN(expected)) {
          assertWithMessage("trial %s", trial).that(found + 0.0).isEqualTo(expected);
          repaired++;
        }
      }
    }
    assertThat(repaired).isGreaterThan(1000);
  }

  private static double forwards(Tape tape, double[] weights, int input) {
    double[] tangents = new double[tape.nodes];
    tangents[input] = 1;
    tape.push(tangents);
    double sum = 0;
    for (int node = 0; node < tape.nodes; node++) {
      sum += OuterProducts.product(weights[node], tangents[node]);
    }
    return sum;
  }
}
