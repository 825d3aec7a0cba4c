package dev.tangens.runtime.twin;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The shadows of one call of an adjoint, as a stack whose memory later terms, stretches and calls
 * use again. Each is zero when it is handed out. Each also has a number: steps that run again ask
 * in the same order, and so get back the shadows in which later steps have left adjoints.
 */
final class AdjointPool extends Pool {
  private static final long KEPT_BYTES = Runtime.getRuntime().maxMemory() / 4;

  /** A place on the stack. */
  private static final class Entry {
    @Nullable Object array;
    int length;
    long bytes;
    long number;

    /** Whether it holds ordinary numbers for the runtime, and not adjoints. */
    boolean scratch;
  }

  private Entry[] entries = {};
  private int size;
  private long heldBytes;
  private Map<Long, Object> wanted = Map.of();

  /** The number of the next shadow. */
  long count;

  /** The bytes of those that are in use. */
  long bytes;

  /** Returns whether it keeps nothing, even for the next call. */
  boolean isEmpty() {
    return heldBytes == 0;
  }

  int size() {
    return size;
  }

  /** Returns the adjoints in the shadow at a place on the stack, if it has any. */
  double @Nullable [] leaf(int place) {
    Entry entry = entries[place];
    Object numbers = entry.array instanceof Fields<?> fields ? fields.numbers : entry.array;
    return !entry.scratch && numbers instanceof double[] leaf ? leaf : null;
  }

  @Override
  @Nullable Object take(Class<?> type, int length) {
    Object earlier = wanted.isEmpty() ? null : wanted.get(count);
    if (earlier != null) {
      offer(earlier, length, 0);
      return earlier;
    }
    Object array = reuse(type, length);
    if (array != null) {
      double[] leaf = leaf(size - 1);
      if (leaf != null) {
        Arrays.fill(leaf, 0);
      }
    }
    return array;
  }

  private @Nullable Object reuse(Class<?> type, int length) {
    Entry entry = size < entries.length ? entries[size] : null;
    if (entry == null
        || entry.array == null
        || entry.array.getClass() != type
        || entry.length != length) {
      return null;
    }
    push(entry);
    return entry.array;
  }

  /** Returns an array, not zeroed, that is not taken for adjoints. */
  double[] scratch(int length) {
    double[] array = (double[]) reuse(double[].class, length);
    if (array == null) {
      array = new double[length];
      offer(array, length, 16 + 8L * length);
    }
    entries[size - 1].scratch = true;
    return array;
  }

  @Override
  void offer(Object array, int length, long arrayBytes) {
    if (size == entries.length) {
      int old = size;
      entries = Arrays.copyOf(entries, Math.max(8, 2 * old));
      for (int i = old; i < entries.length; i++) {
        entries[i] = new Entry();
      }
    }
    Entry entry = entries[size];
    empty(entry);
    entry.array = array;
    entry.length = length;
    entry.bytes = arrayBytes + 48;
    heldBytes += entry.bytes;
    push(entry);
  }

  private void push(Entry entry) {
    entry.number = count++;
    entry.scratch = false;
    bytes += entry.bytes;
    size++;
  }

  private void empty(Entry entry) {
    heldBytes -= entry.bytes;
    entry.array = null;
    entry.bytes = 0;
  }

  /** Takes back the shadows from some number on. Those below another may still hold adjoints. */
  void release(long from, long reusableFrom) {
    while (size > 0 && entries[size - 1].number >= from) {
      Entry entry = entries[--size];
      bytes -= entry.bytes;
      if (entry.number < reusableFrom) {
        empty(entry);
      }
    }
  }

  /**
   * Takes back the shadows from some number on that are not live, and returns the live ones that
   * were made since a later number. Dead ones from before that may be wanted again as they are.
   */
  Map<Long, Object> retain(long from, long since, Set<Object> live) {
    int first = size;
    while (first > 0 && entries[first - 1].number >= from) {
      first--;
    }
    Map<Long, Object> outlasting = new HashMap<>();
    int kept = first;
    for (int i = first; i < size; i++) {
      Entry entry = entries[i];
      if (entry.array != null && live.contains(entry.array)) {
        if (entry.number >= since) {
          outlasting.put(entry.number, entry.array);
        }
        entries[i] = entries[kept];
        entries[kept++] = entry;
      } else {
        bytes -= entry.bytes;
        if (entry.number < since) {
          empty(entry);
        }
      }
    }
    size = kept;
    return outlasting;
  }

  /** Starts again at an earlier number, and hands out some shadows as before. */
  void replay(long from, long end, Map<Long, Object> shadows) {
    release(from, end);
    count = from;
    wanted = shadows;
  }

  Collection<Object> wanted() {
    return wanted.values();
  }

  /** Goes on after a replay, whose numbers no longer stand for those shadows. */
  void endReplay() {
    wanted = Map.of();
  }

  @Override
  void rewind() {
    super.rewind();
    endReplay();
    size = 0;
    count = 0;
    bytes = 0;
    if (heldBytes > KEPT_BYTES) {
      entries = new Entry[0];
      heldBytes = 0;
    }
  }
}
