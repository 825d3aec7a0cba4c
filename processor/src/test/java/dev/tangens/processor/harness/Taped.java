package dev.tangens.processor.harness;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a method whose gradient needs the tape. Any other that returns a number has an adjoint. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Taped {
  /** The end of the reason that the report gives. */
  String value();
}
