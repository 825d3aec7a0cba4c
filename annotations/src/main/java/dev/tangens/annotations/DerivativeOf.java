package dev.tangens.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Supplies one partial derivative of a method {@code g}, which then wins over its body and over any
 * built-in rule. Put it on a static method with the parameters of {@code g}, the receiver first.
 *
 * <p>The method returns a {@code double} for a number by a number; a {@code double[]} for a number
 * by an array, or an array by a number; and a {@code double[][]}, {@code SparseMatrix} or {@code
 * SparseDerivatives}, with a row for each output, for an array by an array. It runs once for each
 * call of {@code g}, however many directions there are.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface DerivativeOf {
  /**
   * The class that has {@code g}.
   *
   * @return a class, or by default the enclosing one
   */
  Class<?> type() default void.class;

  /**
   * The name of {@code g}.
   *
   * @return a method's name
   */
  String method();

  /**
   * The independent parameter.
   *
   * @return its index among the parameters that {@code g} declares, from 0
   */
  int parameter() default 0;

  /**
   * An array parameter that {@code g} writes, which is then the dependent one.
   *
   * @return its index among the parameters that {@code g} declares, or by default the result
   */
  int output() default -1;
}
