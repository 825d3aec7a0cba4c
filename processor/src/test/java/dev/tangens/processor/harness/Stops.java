package dev.tangens.processor.harness;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A point at which every mode and technique must throw, although the original does not. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Stops {
  /** The arguments, as in {@link At}. */
  String at();

  /** A phrase in the exception's message. */
  String because();
}
