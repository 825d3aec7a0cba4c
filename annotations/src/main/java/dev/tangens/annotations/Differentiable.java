package dev.tangens.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Asks for the derivatives of a method. For method {@code foo} of class {@code C}, the build
 * generates {@code CTangents.fooTangent} in the same package.
 *
 * <pre>{@code
 * @Differentiable
 * static double square(double x) { return x * x; }
 *
 * Dual y = ModelTangents.squareTangent(3, 1); // value 9, derivative 6
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Differentiable {
  /**
   * The independent parameters. By default, all those not in {@link #of} that hold floating-point
   * data: {@code double}, {@code float}, arrays of any rank, and records of those.
   *
   * @return parameter names
   */
  String[] wrt() default {};

  /**
   * The wanted outputs: {@code "return"}, an array parameter, or a component of a returned record.
   * By default, the result. A {@code void} method must name them.
   *
   * @return output names
   */
  String[] of() default {};

  /**
   * Replaces the method's name in the generated names, which tells overloads apart.
   *
   * @return a Java identifier, or nothing for the method's own name
   */
  String name() default "";

  /**
   * The highest derivative wanted. With 2, a method with one scalar output gets {@code fooHessian},
   * and any method's function can be given to {@code Hessians}.
   *
   * @return 1 or 2
   */
  int order() default 1;

  /**
   * The modes to generate. By default, all. Fewer make for a shorter build.
   *
   * @return the modes, or nothing for all
   */
  Mode[] modes() default {};

  /** A way to compute derivatives. */
  enum Mode {
    /** {@code fooTangent} in one direction. */
    SCALAR,
    /** {@code fooTangent} for {@code DenseDerivatives}, and the techniques that use it. */
    DENSE,
    /**
     * {@code fooTangent} for {@code SparseDerivatives}, and {@code fooFunction}, {@code
     * fooJacobian} and {@code fooGradient}. {@code order = 2} implies it.
     */
    SPARSE,
    /** A compiled adjoint for gradients, in place of a slower tape. It implies {@link #SPARSE}. */
    REVERSE
  }
}
