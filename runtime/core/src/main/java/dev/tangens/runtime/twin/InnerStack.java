package dev.tangens.runtime.twin;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The references that an adjoint saves. The compiler reads this source, as for {@link InnerPass}.
 */
public final class InnerStack {
  /** The references, the last on top. */
  public @Nullable Object[] items = {};

  /** How many there are. */
  public int count;

  /** Starts empty. */
  public InnerStack() {}

  void clear() {
    Arrays.fill(items, null);
    count = 0;
  }

  /** Saves one. */
  public void push(@Nullable Object item, Ledger ledger) {
    if (count == items.length) {
      items = Arrays.copyOf(items, ledger.grown(count));
    }
    items[count++] = item;
  }

  /** Takes back the last. */
  public @Nullable Object pop() {
    return items[--count];
  }
}
