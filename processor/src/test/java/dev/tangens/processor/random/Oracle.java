package dev.tangens.processor.random;

import dev.tangens.processor.harness.Point;
import dev.tangens.processor.random.Scope.Variable;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One run of a program's entry on dual numbers. */
final class Oracle {
  private final List<Real> inputs = new ArrayList<>();

  /** An array that is passed twice is one array to the oracle too. */
  private final IdentityHashMap<Object, Object> arrays = new IdentityHashMap<>();

  private Oracle() {}

  /**
   * Returns nothing if the run overflows, takes too long or throws.
   *
   * @param written the array parameters that are outputs
   */
  static Optional<Sample> run(
      Routine entry,
      List<Variable> wrt,
      List<Variable> written,
      Sample.Kind kind,
      List<Object> arguments) {
    Oracle oracle = new Oracle();
    Frame frame = new Frame();
    List<Variable> parameters = entry.parameters();
    List<Object> lifted = new ArrayList<>();
    try {
      for (int i = 0; i < arguments.size(); i++) {
        lifted.add(oracle.lift(arguments.get(i), wrt.contains(parameters.get(i))));
      }
      List<Real> outputs =
          Stream.concat(
                  Stream.of(entry.run(frame, lifted)),
                  written.stream().map(each -> lifted.get(parameters.indexOf(each))))
              .flatMap(Real::within)
              .toList();
      return Optional.of(
          new Sample(kind, new Point(arguments), oracle.inputs, outputs, frame.hasMetDoubt()));
    } catch (Unsuitable
        | IndexOutOfBoundsException
        | NoSuchElementException
        | UnsupportedOperationException
        | ConcurrentModificationException unsuitable) {
      return Optional.empty();
    }
  }

  /** Turns an argument into the oracle's form, and adds its numbers to the inputs if it is one. */
  private Object lift(Object argument, boolean independent) {
    if (argument.getClass().isArray()) {
      Object[] elements =
          IntStream.range(0, Array.getLength(argument))
              .mapToObj(i -> lift(Array.get(argument, i), independent))
              .toArray();
      return arrays.computeIfAbsent(argument, unused -> elements);
    }
    if (argument instanceof Integer) {
      return argument;
    }
    double value = ((Number) argument).doubleValue();
    if (!independent) {
      return Real.constant(value);
    }
    Real input = Real.input(value, inputs.size());
    inputs.add(input);
    return input;
  }
}
