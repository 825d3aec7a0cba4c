package dev.tangens.runtime;

/** Gradients of a {@link DifferentiableFunction}, by reverse mode. */
public final class Gradients {
  private Gradients() {}

  /**
   * {@return the gradient and vector-Jacobian products, ready to be evaluated at many points}
   *
   * @param function the function
   */
  public static PreparedGradient prepare(DifferentiableFunction function) {
    return new PreparedGradient(function);
  }
}
