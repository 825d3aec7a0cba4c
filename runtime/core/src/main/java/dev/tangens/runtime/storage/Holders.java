package dev.tangens.runtime.storage;

/** Opens a {@link Holder}. It is a class of its own so that public types do not inherit it. */
public final class Holders {
  private Holders() {}

  /** Returns the holder's state. */
  public static <S> S open(Holder<S> holder) {
    return holder.state;
  }
}
