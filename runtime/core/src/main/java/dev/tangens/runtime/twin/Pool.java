package dev.tangens.runtime.twin;

import dev.tangens.runtime.storage.Shapes;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Arrays that one call hands out and the next call hands out again. Calls of a twin tend to ask for
 * the same arrays in the same order, so the pool is just that sequence.
 */
class Pool {
  // A call that makes garbage without end must not have it all retained.
  private static final long BUDGET = Runtime.getRuntime().maxMemory() / 4;
  private static final int MOST_ARRAYS = 1 << 20;

  /** An array whose type is known by its constructor. */
  private record Variables(IntFunction<?> create, Object array) {}

  private @Nullable Object[] arrays = new Object[8];
  private long[] sizes = new long[8];
  private int[] lengths = new int[8];
  private int next;
  private long bytes;
  private boolean anyVariables;

  /** Starts the sequence again. Variables may hold the caller's objects, which are let go. */
  void rewind() {
    for (int i = 0; anyVariables && i < next; i++) {
      if (arrays[i] instanceof Variables variables && variables.array instanceof Object[] held) {
        Arrays.fill(held, null);
      }
    }
    anyVariables = false;
    next = 0;
  }

  /** Returns an array for the variables of a split twin. */
  @SuppressWarnings("unchecked") // The same constructor made it.
  <A> A variables(int count, IntFunction<A> create) {
    anyVariables = true;
    if (next < arrays.length
        && arrays[next] instanceof Variables kept
        && kept.create.equals(create)
        && lengths[next] == count) {
      next++;
      return (A) kept.array;
    }
    A array = create.apply(count);
    keep(new Variables(create, array), count, 40 + 8L * count);
    return array;
  }

  /** Forgets every array. */
  void drain() {
    Arrays.fill(arrays, null);
    Arrays.fill(sizes, 0);
    next = 0;
    bytes = 0;
  }

  /** Returns the next array if it fits, still dirty. If not, the caller offers a new one. */
  @Nullable Object take(Class<?> type, int length) {
    Object array = next < arrays.length ? arrays[next] : null;
    if (array == null || array.getClass() != type || lengths[next] != length) {
      return null;
    }
    next++;
    return array;
  }

  /** Keeps an array, which is now in use, for the next call if there is room. */
  void offer(Object array, int length, long size) {
    keep(array, length, size);
  }

  private void keep(Object array, int length, long size) {
    if (next == MOST_ARRAYS) {
      return;
    }
    if (next == arrays.length) {
      arrays = Arrays.copyOf(arrays, 2 * next);
      sizes = Arrays.copyOf(sizes, 2 * next);
      lengths = Arrays.copyOf(lengths, 2 * next);
    }
    if (bytes - sizes[next] + size <= BUDGET) {
      bytes += size - sizes[next];
      sizes[next] = size;
      lengths[next] = length;
      arrays[next++] = array;
    }
  }

  /** Gives an array away for good, in exchange for a spare one. */
  void exchange(Object array, @Nullable Object spare) {
    for (int i = 0; i < next; i++) {
      if (arrays[i] == array) {
        arrays[i] = spare;
        lengths[i] = spare == null ? 0 : Shapes.length(spare);
        return;
      }
    }
  }
}
