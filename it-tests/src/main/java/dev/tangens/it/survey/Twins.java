package dev.tangens.it.survey;

import dev.tangens.it.survey.Verdict.Kind;
import dev.tangens.runtime.DenseDerivatives;
import dev.tangens.runtime.SparseDerivatives;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Calls a wrapper's twins in all three modes, and holds them to the references. */
record Twins(Subject subject, Class<?> generated) {
  private enum Mode {
    SCALAR,
    DENSE,
    SPARSE
  }

  /** Stops at the first fault. Each call is made twice in a row, so that a cache would be hit. */
  Verdict judge(List<Reference> references) {
    for (Reference reference : references) {
      for (Mode mode : Mode.values()) {
        String where = mode + " at " + reference.point() + ": ";
        try {
          for (int input = 0; input < reference.columns().size(); input++) {
            Optional<String> first = fault(mode, reference, input);
            Optional<String> second = fault(mode, reference, input);
            if (first.isPresent() || second.isPresent()) {
              return new Verdict(
                  Kind.WRONG, where + first.orElseGet(() -> "when repeated, " + second.get()));
            }
          }
        } catch (InvocationTargetException e) {
          return new Verdict(Kind.CRASHED, where + describe(e.getTargetException()));
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
          return new Verdict(Kind.CRASHED, where + describe(e));
        }
      }
    }
    long flat = references.stream().filter(Reference::isFlat).count();
    return new Verdict(Kind.AGREES, references.size() + " points, " + flat + " of them flat");
  }

  private Optional<String> fault(Mode mode, Reference reference, int input)
      throws ReflectiveOperationException {
    Object result = call(mode, reference.point(), input);
    List<Double> value = Arrays.stream(Point.elements(get(result, "value"))).boxed().toList();
    // Double.equals compares bits.
    if (!value.equals(reference.value())) {
      return Optional.of("value " + value + ", not " + reference.value());
    }
    double[] derivative = direction(get(result, "derivative"), input);
    for (int output = 0; output < value.size(); output++) {
      Reference.Slope slope = reference.columns().get(input).get(output);
      if (!slope.admits(derivative[output])) {
        return Optional.of(
            "slope of output %s in input %s is %s, differences give %s"
                .formatted(output, input, derivative[output], slope.estimate()));
      }
    }
    return Optional.empty();
  }

  /** Seeds {@code input} alone in the scalar mode, and every input in the others. */
  private Object call(Mode mode, Point point, int input) throws ReflectiveOperationException {
    List<Class<?>> types = new ArrayList<>();
    List<Object> arguments = new ArrayList<>();
    Object[] values = point.arguments();
    int first = 0;
    for (int i = 0; i < values.length; i++) {
      Class<?> type = subject.parameters().get(i);
      types.add(type);
      arguments.add(values[i]);
      if (Subject.isFloating(type)) {
        double[][] rows = new double[Point.elements(values[i]).length][point.inputs().length];
        for (double[] row : rows) {
          row[first++] = 1;
        }
        Object seed = seed(mode, type, rows, input);
        types.add(mode == Mode.SCALAR ? type : seed.getClass());
        arguments.add(seed);
      }
    }
    return generated
        .getMethod("fTangent", types.toArray(Class<?>[]::new))
        .invoke(null, arguments.toArray());
  }

  private static Object seed(Mode mode, Class<?> type, double[][] rows, int input) {
    return switch (mode) {
      case DENSE -> DenseDerivatives.of(rows);
      case SPARSE -> SparseDerivatives.of(rows);
      case SCALAR ->
          type == double.class
              ? (Object) rows[0][input]
              : Arrays.stream(rows).mapToDouble(row -> row[input]).toArray();
    };
  }

  private static double[] direction(Object derivative, int input) {
    if (derivative instanceof DenseDerivatives dense) {
      return dense.direction(input);
    }
    return derivative instanceof SparseDerivatives sparse
        ? sparse.direction(input)
        : Point.elements(derivative);
  }

  private static Object get(Object result, String accessor) throws ReflectiveOperationException {
    return result.getClass().getMethod(accessor).invoke(result);
  }

  private static String describe(Throwable thrown) {
    return thrown
        + (thrown.getCause() == null ? "" : ", from " + thrown.getCause())
        + " at "
        + Arrays.stream(thrown.getStackTrace()).limit(2).toList();
  }
}
