package dev.tangens.runtime.storage;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What is behind a differentiable function.
 *
 * @param sizes the number of inputs in each independent parameter, in order
 * @param scalars the independent parameters that are declared as one number, and such components of
 *     records
 * @param dense whether it has a dense twin
 * @param taped why it has no compiled adjoint, or null if it has one
 * @param serial why threads cannot share its gradient, or null if they can
 * @param derived what gives second derivatives without a tape, if there is such code
 */
public record Model(
    String name,
    Map<String, Integer> sizes,
    Set<String> scalars,
    List<String> fixed,
    Supplier<double[]> point,
    Stability stability,
    boolean secondOrder,
    boolean dense,
    @Nullable String taped,
    @Nullable String serial,
    @Nullable Supplier<Derived> derived,
    Supplier<Evaluation> evaluations) {
  /** Returns the same with another first point. */
  public Model at(double[] first) {
    return new Model(
        name,
        sizes,
        scalars,
        fixed,
        first::clone,
        stability,
        secondOrder,
        dense,
        taped,
        serial,
        derived,
        evaluations);
  }
}
