package dev.tangens.runtime;

/** Second derivatives of a {@link DifferentiableFunction} whose method has {@code order = 2}. */
public final class Hessians {
  private Hessians() {}

  /**
   * {@return the Hessian, ready to be evaluated at many points}
   *
   * @param function the function
   */
  public static PreparedHessian prepare(DifferentiableFunction function) {
    return new PreparedHessian(function);
  }

  /**
   * {@return the Hessian at the function's first point}
   *
   * @param function a function with one output
   */
  public static SparseMatrix of(DifferentiableFunction function) {
    return prepare(function).at(function.point());
  }
}
