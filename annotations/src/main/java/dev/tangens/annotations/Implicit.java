package dev.tangens.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Differentiates a solver by its equation, not by its iterations. The method's result {@code y}, a
 * {@code double} or a {@code double[]}, must make {@code residual(y, same parameters)} zero.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Implicit {
  /**
   * The residual: a method of the same class that returns as many numbers as {@code y} has.
   *
   * @return its name
   */
  String residual();
}
