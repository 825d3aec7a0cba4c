package dev.tangens.processor.harness;

import static com.google.common.truth.Truth.assertWithMessage;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Every way to get a derivative. Each fixture and random method is checked in all of them. */
public enum Mode {
  ONE_DIRECTION(Carrier.ONE_DIRECTION, false),
  ONE_DIRECTION_REUSED(Carrier.ONE_DIRECTION, true),
  DENSE(Carrier.DENSE, false),
  DENSE_REUSED(Carrier.DENSE, true),
  SPARSE(Carrier.SPARSE, false),
  SPARSE_REUSED(Carrier.SPARSE, true);

  /** Computes a Jacobian times a seed, and fails if the value is not the original's. */
  interface Product {
    /** The seed has a row per input. A call that throws as the original does gives no rows. */
    double[][] times(Subject subject, Point point, double[][] seed, int directions);
  }

  /** One direction, fewer than a vector holds, and several vectors with a remainder. */
  private static final List<Integer> DIRECTION_COUNTS = List.of(1, 3, 19);

  @SuppressWarnings("ImmutableEnumChecker") // Products hold no state.
  private final Product product;

  Mode(Carrier carrier, boolean reusesWorkspace) {
    this(new Forward(carrier, reusesWorkspace));
  }

  Mode(Product product) {
    this.product = product;
  }

  /** Checks a method in every mode, and names each mode that fails. */
  public static void checkAll(Subject subject, Point point, Expected expected) {
    assertWithMessage("whether the original throws at %s", point)
        .that(subject.outcome(point).isThrow())
        .isEqualTo(expected.isThrow());
    Map<Mode, AssertionError> failures = new TreeMap<>();
    for (Mode mode : values()) {
      try {
        mode.check(subject, point, expected);
      } catch (AssertionError e) {
        failures.put(mode, e);
      }
    }
    if (!failures.isEmpty()) {
      AssertionError first = failures.values().iterator().next();
      Method method = subject.method();
      throw new AssertionError(
          method.getDeclaringClass().getName()
              + "."
              + method.getName()
              + " at "
              + point
              + " fails in "
              + failures.keySet()
              + ": "
              + first.getMessage(),
          first);
    }
    if (!expected.isThrow()) {
      Techniques.checks(subject, point, expected).values().forEach(Runnable::run);
      Budgets.check(subject, point, expected);
    }
  }

  /** Returns the check of each mode and technique, by name, for a call that does not throw. */
  public static Map<String, Runnable> checks(Subject subject, Point point, Expected expected) {
    Map<String, Runnable> checks = new LinkedHashMap<>();
    for (Mode mode : values()) {
      checks.put(mode.name(), () -> mode.check(subject, point, expected));
    }
    checks.putAll(Techniques.checks(subject, point, expected));
    return checks;
  }

  private void check(Subject subject, Point point, Expected expected) {
    int inputs = subject.inputs(point).length;
    double[][] identity = new double[inputs][inputs];
    for (int i = 0; i < inputs; i++) {
      identity[i][i] = 1;
    }
    expected.check(product.times(subject, point, identity, inputs));
    if (expected.isModerate()) {
      for (int directions : DIRECTION_COUNTS) {
        double[][] seed = seed(inputs, directions);
        expected.times(seed, directions).check(product.times(subject, point, seed, directions));
      }
    }
  }

  /** Returns a seed whose rows overlap in some directions and not in others. */
  private static double[][] seed(int inputs, int directions) {
    Random random = new Random(directions);
    double[][] seed = new double[inputs][directions];
    for (double[] row : seed) {
      Arrays.setAll(row, k -> random.nextInt(3) == 0 ? 0 : random.nextDouble(-2, 2));
    }
    return seed;
  }
}
