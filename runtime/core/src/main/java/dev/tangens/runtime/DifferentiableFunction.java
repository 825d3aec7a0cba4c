package dev.tangens.runtime;

import dev.tangens.runtime.storage.Holder;
import dev.tangens.runtime.storage.Model;
import java.util.List;
import java.util.stream.Collectors;

/**
 * An annotated method seen as a function from one flat vector to another. The generated {@code
 * fooFunction} makes one; it is not meant to be extended.
 *
 * <p>Inputs are the {@code wrt} parameters in order, records by component and arrays row by row.
 * Outputs are the result and then the {@code of} arrays, likewise. Other arguments are held fixed:
 * each evaluation reads them as they are then, and writes none of the caller's arrays. A function
 * is as thread-safe as its method, whose exceptions it throws, checked ones too.
 */
public abstract class DifferentiableFunction extends Holder<Model> {
  /**
   * An independent parameter.
   *
   * @param name its name in the method
   * @param size how many inputs it holds
   */
  public record Parameter(String name, int size) {}

  /**
   * For generated code only.
   *
   * @param model how to evaluate the method
   */
  protected DifferentiableFunction(Model model) {
    super(model);
  }

  /** {@return the method's name} */
  public final String name() {
    return state().name();
  }

  /** {@return the independent parameters, in the order of their inputs} */
  public final List<Parameter> parameters() {
    return state().sizes().entrySet().stream()
        .map(each -> new Parameter(each.getKey(), each.getValue()))
        .toList();
  }

  /** {@return the names of the parameters that are held fixed, and that the method mentions} */
  public final List<String> fixedParameters() {
    return state().fixed();
  }

  /** {@return the number of inputs} */
  public final int inputs() {
    return state().sizes().values().stream().mapToInt(Integer::intValue).sum();
  }

  /** {@return the number of outputs, found by running the method at the first point} */
  public final int outputs() {
    return value(point()).length;
  }

  /** {@return a copy of the point that the function was made with} */
  public final double[] point() {
    return state().point().get();
  }

  /**
   * {@return the outputs at a point}
   *
   * @param point a value for each input
   */
  public final double[] value(double... point) {
    check(point, inputs());
    return state().evaluations().get().value(point);
  }

  final void check(double[] point, int inputs) {
    if (point.length != inputs) {
      throw new IllegalArgumentException(
          "the point has "
              + point.length
              + " elements, but "
              + this
              + " has "
              + inputs
              + " inputs");
    }
  }

  @Override
  public final String toString() {
    return parameters().stream()
        .map(each -> each.name() + "[" + each.size() + "]")
        .collect(Collectors.joining(", ", name() + "(", ")"));
  }
}
