package dev.tangens.runtime.twin;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a twin for one direction, so that builds which have only its class file can call it and its
 * overloads. Positions count the receiver, and -1 stands for the result.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Published {
  /** Returns the version of this metadata and of the twins' signatures. */
  int format();

  /** Returns the original's name and JVM descriptor. */
  String method();

  /** Returns the positions in {@code wrt}. */
  int[] inputs();

  /** Returns the positions in {@code of}. */
  int[] outputs();

  /** Returns the positions of the floating-point arrays that the method may write. */
  int[] written();

  /**
   * Returns the name of the method that a compiled adjoint calls instead, if there is one. That
   * takes adjoints in place of derivatives, and the pass last.
   */
  String inAdjoint() default "";

  /** Returns whether the method touches only its arguments, and writes only those listed. */
  boolean pure() default false;

  /**
   * Returns whether the twins, given {@link Handover#continuing}, treat arrays that are only
   * outputs as inputs too. The method that an adjoint calls then does so as well.
   */
  boolean continues() default false;

  /** Returns the method's order. */
  int order() default 1;
}
