package dev.tangens.runtime.storage;

/**
 * The base of public types whose state twins reach, and users do not.
 *
 * @param <S> the state
 */
public abstract class Holder<S> {
  final S state;

  /** Wraps the state. */
  protected Holder(S state) {
    this.state = state;
  }

  /** Returns the state. */
  protected final S state() {
    return state;
  }
}
