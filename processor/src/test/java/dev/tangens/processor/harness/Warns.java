package dev.tangens.processor.harness;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A point at which every mode and technique must log a warning, once. Elsewhere none may. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Warns {
  /** The arguments, as in {@link At}. */
  String at();

  /** The warning's tag. */
  String of();
}
