package dev.tangens.runtime.storage;

import org.jspecify.annotations.Nullable;

/** What a twin returned, in a form that a workspace can fill again. */
public final class Result {
  /** A scalar value. */
  public double number;

  /** The derivative of a scalar in one direction. */
  public double slope;

  /** Any other value. */
  public @Nullable Object value;

  /** Any other derivative. */
  public @Nullable Object derivative;

  /** Starts empty. */
  public Result() {}
}
