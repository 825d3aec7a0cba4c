package dev.tangens.it.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a twin should give at a point: the method's value, and its slopes by sixth-order central
 * differences.
 *
 * <p>A point is valid only if every slope has settled well within the tolerance that twins are held
 * to.
 *
 * @param columns the slopes of the outputs, for each input
 */
record Reference(Point point, List<Double> value, List<List<Slope>> columns) {
  private static final double SETTLED = 1e-7;
  private static final double TOLERANCE = 2e-6;
  private static final double STEP = 0x1p-24;
  private static final int REPEATS = 50;

  /** {@code scale} is the slope's size, with a floor at what differences can resolve. */
  record Slope(double estimate, double error, double scale) {
    boolean admits(double derivative) {
      return Math.abs(derivative - estimate) <= TOLERANCE * scale;
    }
  }

  /** Returns nothing where the method is not finite, repeatable and smooth. */
  static Optional<Reference> at(Subject subject, Point point) throws ReflectiveOperationException {
    double[] value = subject.value(point);
    if (value.length == 0 || !Arrays.stream(value).allMatch(Double::isFinite)) {
      return Optional.empty();
    }
    // A Monte Carlo estimate can repeat a few times by chance.
    for (int i = 0; i < REPEATS; i++) {
      if (!Arrays.equals(value, subject.value(point))) {
        return Optional.empty();
      }
    }
    List<List<Slope>> columns = new ArrayList<>();
    for (int input = 0; input < point.inputs().length; input++) {
      List<Slope> column = new Ladder(subject, point, input).slopes(value);
      if (!column.stream().allMatch(slope -> slope.error() <= SETTLED * slope.scale())) {
        return Optional.empty();
      }
      columns.add(column);
    }
    Reference reference = new Reference(point, Arrays.stream(value).boxed().toList(), columns);
    return reference.addsUp(subject) ? Optional.of(reference) : Optional.empty();
  }

  /**
   * Moves all inputs at once. Where several tie, as in a maximum, each may have a slope by itself
   * although the method has no derivative.
   */
  private boolean addsUp(Subject subject) throws ReflectiveOperationException {
    double[] inputs = point.inputs();
    if (Arrays.stream(inputs).distinct().count() == inputs.length) {
      return true;
    }
    Point moved = point;
    for (int input = 0; input < inputs.length; input++) {
      moved = moved.with(input, inputs[input] + STEP);
    }
    double[] there = subject.value(moved);
    for (int i = 0; i < Math.min(there.length, value.size()); i++) {
      double sum = 0;
      double scale = Math.abs(value.get(i));
      for (List<Slope> column : columns) {
        sum += column.get(i).estimate();
        scale += column.get(i).scale();
      }
      if (Math.abs((there[i] - value.get(i)) / STEP - sum) > 1e-3 * scale + 1e-4) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether every slope is zero, as it is outside a distribution's support. */
  boolean isFlat() {
    return IntStream.range(0, columns.size()).allMatch(this::isFlatIn);
  }

  boolean isFlatIn(int input) {
    return columns.get(input).stream().allMatch(slope -> slope.estimate() == 0);
  }
}
