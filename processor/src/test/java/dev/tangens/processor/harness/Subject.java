package dev.tangens.processor.harness;

import dev.tangens.annotations.Differentiable;
import dev.tangens.runtime.Workspace;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An annotated method and its twins. It works out the twins' signatures from the declaration, by
 * the documented rules and without the processor's help.
 */
public final class Subject {
  private static final String RETURN = "return";

  private final Method method;
  private final String twinName;
  private final boolean secondOrder;
  private final List<String> of;
  private final List<String> wrt;
  private final List<String> parameters;
  private final Workspace workspace = new Workspace();
  private double[] lastInputs = {};

  Subject(Method method, Differentiable annotation) {
    method.setAccessible(true);
    this.method = method;
    this.secondOrder = annotation.order() == 2;
    this.twinName = annotation.name().isEmpty() ? method.getName() : annotation.name();
    this.parameters = Stream.of(method.getParameters()).map(Parameter::getName).toList();
    List<String> outputs = annotation.of().length == 0 ? List.of(RETURN) : List.of(annotation.of());
    this.of = outputs;
    this.wrt =
        annotation.wrt().length > 0
            ? List.of(annotation.wrt())
            : Stream.of(method.getParameters())
                .filter(parameter -> Values.isReal(parameter.getType()))
                .map(Parameter::getName)
                .filter(name -> !outputs.contains(name))
                .toList();
  }

  public boolean isSecondOrder() {
    return secondOrder;
  }

  public Method method() {
    return method;
  }

  /** One workspace serves all calls, so that each finds what the last one left behind. */
  Workspace workspace() {
    return workspace;
  }

  boolean isInput(int parameter) {
    return wrt.contains(parameters.get(parameter));
  }

  boolean isOutput(int parameter) {
    return of.contains(parameters.get(parameter));
  }

  boolean resultIsOutput() {
    return !parameters.containsAll(of);
  }

  /** Returns the twin that takes these parameters. */
  Method twin(List<Class<?>> types) {
    return generated("Tangent", types);
  }

  /** Remembers a point's inputs, and returns those of the point before. */
  double[] swapLastInputs(double[] inputs) {
    double[] before = lastInputs;
    lastInputs = inputs;
    return before;
  }

  /** Returns the generated method whose name has this ending. */
  Method generated(String suffix, List<Class<?>> types) {
    Class<?> owner = method.getDeclaringClass();
    Class<?> twins =
        Fixture.load(owner.getName().replace('$', '_') + "Tangents", owner.getClassLoader());
    try {
      Method twin = twins.getDeclaredMethod(twinName + suffix, types.toArray(Class<?>[]::new));
      twin.setAccessible(true);
      return twin;
    } catch (NoSuchMethodException e) {
      throw new AssertionError("There is no twin " + e.getMessage(), e);
    }
  }

  /** Returns the independent variables of a point, in the order of the Jacobian's columns. */
  double[] inputs(Point point) {
    List<@Nullable Object> arguments = point.arguments();
    return IntStream.range(0, parameters.size())
        .filter(this::isInput)
        .mapToObj(i -> Values.flatten(arguments.get(i)))
        .flatMapToDouble(DoubleStream::of)
        .toArray();
  }

  /** Returns the point with other values for its independent variables. */
  Point move(Point point, double[] inputs) {
    List<@Nullable Object> arguments = point.arguments();
    Iterator<Double> data = DoubleStream.of(inputs).iterator();
    for (int i = 0; i < arguments.size(); i++) {
      if (isInput(i)) {
        arguments.set(i, Values.refill(arguments.get(i), data));
      }
    }
    return new Point(arguments);
  }

  /** Runs the original and returns its outputs, in the order of the Jacobian's rows. */
  public double[] outputs(Point point) {
    List<@Nullable Object> arguments = point.arguments();
    List<@Nullable Object> outputs = new ArrayList<>();
    try {
      Object result = invoke(method, arguments);
      if (of.contains(RETURN)) {
        outputs.add(result);
      } else if (result instanceof Record) {
        for (RecordComponent component : result.getClass().getRecordComponents()) {
          if (of.contains(component.getName())) {
            outputs.add(Values.get(result, component.getName()));
          }
        }
      }
    } catch (InvocationTargetException e) {
      throw new AssertionError("The original threw at " + point, e);
    }
    IntStream.range(0, parameters.size())
        .filter(this::isOutput)
        .forEach(i -> outputs.add(arguments.get(i)));
    return Values.flatten(outputs.toArray());
  }

  /** Runs the original. */
  Outcome outcome(Point point) {
    List<@Nullable Object> arguments = point.arguments();
    try {
      return Outcome.returned(invoke(method, arguments), arguments);
    } catch (InvocationTargetException e) {
      return Outcome.threw(e.getTargetException(), arguments);
    }
  }

  /** Calls a static method, starting from an empty {@link Trace}. */
  static @Nullable Object invoke(Method target, List<@Nullable Object> arguments)
      throws InvocationTargetException {
    Trace.drain();
    try {
      return target.invoke(null, arguments.toArray());
    } catch (IllegalAccessException e) {
      throw new LinkageError(target.toString(), e);
    }
  }
}
