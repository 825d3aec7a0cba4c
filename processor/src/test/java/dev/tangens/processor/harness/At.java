package dev.tangens.processor.harness;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A point at which a fixture's method is checked in every {@link Mode}.
 *
 * <p>The arguments come first, with braces round arrays. An arrow may follow, and then the Jacobian
 * (rows end at a semicolon) or the word {@code throws}. With no arrow the Jacobian is compared with
 * {@link Differences}. For example, {@code @At("{1, 2}, true -> 2, 1; 0, 4")}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@Repeatable(At.All.class)
public @interface At {
  /** The arguments and what to expect of them. */
  String value();

  /** The error allowed in a stated Jacobian, relative to the largest entry of each row. */
  double tolerance() default 1e-13;

  /** The Hessian of a method with {@code order = 2}, where differences could not judge it. */
  String hessian() default "";

  /** Holds the points of a method that has several. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.METHOD)
  @interface All {
    At[] value();
  }
}
