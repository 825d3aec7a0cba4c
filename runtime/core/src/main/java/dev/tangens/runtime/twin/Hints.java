package dev.tangens.runtime.twin;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The shadows of objects in lists, by a number made from their index, which needs no hashing. */
final class Hints {
  private static final int MOST = 1 << 22;

  /** Each object, followed by its shadow. */
  private @Nullable Object[] table = new Object[2];

  private boolean used;

  @Nullable Object find(@Nullable Object value, int hint, Pass<?> pass) {
    @Nullable Object[] known = table;
    int place = 2 * hint & (known.length - 1);
    return known[place] == value ? known[place + 1] : learn(value, hint, pass);
  }

  private @Nullable Object learn(@Nullable Object value, int hint, Pass<?> pass) {
    if (hint >= table.length / 2 && hint < MOST) {
      table = new Object[4 * Integer.highestOneBit(hint)];
    }
    Object shadow = pass.shadowOf(value);
    int place = 2 * hint & (table.length - 1);
    table[place] = value;
    table[place + 1] = shadow;
    used = true;
    return shadow;
  }

  void clear() {
    if (used) {
      Arrays.fill(table, null);
    }
    used = false;
  }
}
