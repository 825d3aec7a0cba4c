package dev.tangens.processor.random;

import dev.tangens.processor.harness.Expected;
import dev.tangens.processor.harness.Point;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;

/** A point, and the oracle's outputs there in the order of the Jacobian's rows. */
record Sample(Kind kind, Point point, List<Real> inputs, List<Real> outputs, boolean metDoubt) {
  /** How the numbers of a point are chosen. */
  enum Kind {
    RANDOM,
    ZEROS,
    ONES,
    WHOLE_NUMBERS,
    /** One random number for all, now and then with the other sign. */
    TIES,
    /** Random numbers, with a scratch array passed more than once. */
    ALIASED;

    DoubleSupplier numbers(Random random) {
      double tie = random.nextFloat(-2, 2);
      return switch (this) {
        case RANDOM, ALIASED -> () -> random.nextDouble(-2, 2);
        case ZEROS -> () -> 0;
        case ONES -> () -> 1;
        case WHOLE_NUMBERS -> () -> random.nextInt(-2, 4);
        case TIES -> () -> random.nextInt(5) == 0 ? -tie : tie;
      };
    }
  }

  double[] values() {
    return outputs.stream().mapToDouble(Real::value).toArray();
  }

  List<Jet> plainInputs() {
    return inputs.stream().map(input -> Jet.constant(input.value())).toList();
  }

  double precision() {
    return outputs.stream().mapToDouble(Real::precision).max().orElse(0);
  }

  double[][] jacobian() {
    return outputs.stream().map(output -> output.gradient(inputs.size())).toArray(double[][]::new);
  }

  Expected expected() {
    return new Expected(
        jacobian(),
        outputs.stream().map(output -> output.error(inputs.size())).toArray(double[][]::new));
  }
}
