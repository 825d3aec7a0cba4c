package dev.tangens.solvers;

import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.storage.Holders;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of a right-hand side that are its time and its state.
 *
 * @param presumed whether only its position says that the time is a time
 */
record OdeRoles(@Nullable String time, String state, boolean presumed) {
  private static final Set<String> TIMES = Set.of("t", "time");
  private static final Set<String> STATES = Set.of("y", "state");

  /** Finds the roles from the declaration, or throws if it does not show them. */
  static OdeRoles of(DifferentiableFunction function) {
    List<String> names =
        function.parameters().stream().map(DifferentiableFunction.Parameter::name).toList();
    Set<String> scalars = Holders.open(function).scalars();
    boolean timed =
        names.size() == 2 && scalars.contains(names.get(0)) && !STATES.contains(names.get(0));
    String state = names.isEmpty() ? "" : names.get(names.size() - 1);
    if (names.size() != (timed ? 2 : 1) || (scalars.contains(state) && TIMES.contains(state))) {
      throw refusal(
          "the inputs of " + function + " are neither the state, nor a scalar time and the state");
    }
    if (function.fixedParameters().stream().anyMatch(TIMES::contains)) {
      throw refusal(function + " reads a time that is held fixed");
    }
    return new OdeRoles(timed ? names.get(0) : null, state, timed && !TIMES.contains(names.get(0)));
  }

  /**
   * Throws if a presumed time looks like a constant of the equation: it was given a value that the
   * integration would ignore.
   */
  void checkStart(double given, double start) {
    if (presumed && given != 0 && given != start) {
      throw refusal(
          time
              + " comes first and so is taken for the time, but it was given as "
              + given
              + " and the integration starts at "
              + start);
    }
  }

  private static IllegalArgumentException refusal(String cause) {
    return new IllegalArgumentException(
        cause
            + "; put time and state in wrt, and call ode(f, time, state), with null for no time,"
            + " which takes any other wrt parameter as a parameter of the equation");
  }
}
