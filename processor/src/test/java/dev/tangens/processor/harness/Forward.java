package dev.tangens.processor.harness;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.Objects.requireNonNull;

import dev.tangens.runtime.Workspace;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Multiplies a Jacobian by a seed matrix through one kind of twin. */
record Forward(Carrier carrier, boolean reusesWorkspace) implements Mode.Product {
  /** Fills the derivatives that a twin must overwrite or ignore. */
  private static final double STALE = 977;

  @Override
  public double[][] times(Subject subject, Point point, double[][] seed, int directions) {
    // The original runs only once, so that each call of the twin follows straight on the last.
    Outcome expected = subject.outcome(point);
    if (reusesWorkspace) {
      int others = carrier == Carrier.ONE_DIRECTION ? 1 : directions + 1;
      call(subject, point, expected, stale(seed.length, others), others);
    }
    if (carrier != Carrier.ONE_DIRECTION) {
      return call(subject, point, expected, seed, directions);
    }
    double[][] product =
        new double[call(subject, point, expected, new double[seed.length][1], 1).length]
            [directions];
    for (int k = 0; k < directions; k++) {
      double[][] column = new double[seed.length][];
      for (int i = 0; i < seed.length; i++) {
        column[i] = new double[] {seed[i][k]};
      }
      double[][] image = call(subject, point, expected, column, 1);
      for (int i = 0; i < product.length; i++) {
        product[i][k] = image[i][0];
      }
    }
    return product;
  }

  /** Calls the twin once, and checks that it does all that the original does. */
  private double[][] call(
      Subject subject, Point point, Outcome expected, double[][] seed, int directions) {
    List<@Nullable Object> values = point.arguments();
    List<@Nullable Object> arguments = new ArrayList<>();
    List<Class<?>> types = new ArrayList<>();
    List<@Nullable Object> derivatives = new ArrayList<>();
    int row = 0;
    for (int i = 0; i < values.size(); i++) {
      Object value = values.get(i);
      Class<?> type = subject.method().getParameterTypes()[i];
      arguments.add(value);
      types.add(type);
      if (!subject.isInput(i) && !subject.isOutput(i)) {
        continue;
      }
      int size = Values.flatten(value).length;
      double[][] rows = stale(size, directions);
      if (subject.isInput(i)) {
        rows = Arrays.copyOfRange(seed, row, row + size);
        row += size;
      }
      Object derivative = value == null ? null : carrier.wrap(value, rows, directions);
      arguments.add(derivative);
      types.add(carrier.typeFor(type));
      if (subject.isOutput(i)) {
        derivatives.add(derivative);
      }
    }
    if (reusesWorkspace) {
      arguments.add(subject.workspace());
      types.add(Workspace.class);
    }

    try {
      Object result = Subject.invoke(subject.twin(types), arguments);
      if (subject.resultIsOutput()) {
        derivatives.add(0, Values.get(requireNonNull(result), "derivative"));
        result = Values.get(result, "value");
      }
      assertWithMessage("outcome at %s", point)
          .that(Outcome.returned(result, values))
          .isEqualTo(expected);
      return derivatives.stream().flatMap(carrier::rows).toArray(double[][]::new);
    } catch (InvocationTargetException e) {
      Outcome actual = Outcome.threw(e.getTargetException(), values);
      if (!actual.equals(expected)) {
        throw new AssertionError(
            "At " + point + " expected " + expected + " but got " + actual, e.getTargetException());
      }
      return new double[0][];
    }
  }

  private static double[][] stale(int elements, int directions) {
    double[][] rows = new double[elements][directions];
    for (double[] row : rows) {
      Arrays.fill(row, STALE);
    }
    return rows;
  }
}
