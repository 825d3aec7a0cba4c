package dev.tangens.runtime.twin;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a call's array arguments, kept to check that derivatives mirror their aliasing. */
final class Arguments {
  private static final int FEW = 8;

  /** One array, with its derivative if the caller gave one. */
  private static final class Entry {
    String name = "";
    @Nullable Object value;
    @Nullable Object derivative;
    boolean written;
    boolean active;
  }

  private final List<Entry> entries = new ArrayList<>();
  private @Nullable IdentityHashMap<Object, Entry> index;
  private int count;
  private boolean anyWritten;

  void clear() {
    for (int i = 0; i < count; i++) {
      entries.get(i).value = null;
      entries.get(i).derivative = null;
    }
    count = 0;
    anyWritten = false;
  }

  /** Notes an array. It is active if the twin keeps a derivative for it, given or not. */
  void add(
      String name, Object value, @Nullable Object derivative, boolean written, boolean active) {
    if (count == entries.size()) {
      entries.add(new Entry());
    }
    Entry entry = entries.get(count++);
    entry.name = name;
    entry.value = value;
    entry.derivative = derivative;
    entry.written = written;
    entry.active = active;
    anyWritten |= written;
  }

  int size() {
    return count;
  }

  /** Returns whether the array is the derivative of one of the first so many entries. */
  boolean hasDerivative(Object derivative, int first) {
    for (int i = 0; i < first; i++) {
      if (entries.get(i).derivative == derivative) {
        return true;
      }
    }
    return false;
  }

  /** Returns the name of the written argument that an array is, or is a row of. */
  @Nullable String writtenAs(Object array) {
    for (int i = 0; i < count; i++) {
      Entry entry = entries.get(i);
      if (entry.value == array && entry.written) {
        return entry.name;
      }
    }
    return null;
  }

  /** Returns whether two entries have this array and this derivative. */
  boolean isPassedTwice(Object value, Object derivative) {
    int times = 0;
    for (int i = 0; i < count; i++) {
      times += entries.get(i).value == value && entries.get(i).derivative == derivative ? 1 : 0;
    }
    return times > 1;
  }

  /** Throws if a write to one argument would change another, or its derivative, but not both. */
  void checkAliasing() {
    if (!anyWritten) {
      return;
    }
    if (count <= FEW) {
      for (int i = 0; i < count; i++) {
        for (int j = 0; j <= i; j++) {
          check(entries.get(j), entries.get(i));
        }
      }
      return;
    }
    if (index == null) {
      index = new IdentityHashMap<>();
    }
    try {
      for (int i = 0; i < count; i++) {
        Entry entry = entries.get(i);
        checkAgainstIndex(index, entry.value, entry, true);
        checkAgainstIndex(index, entry.derivative, entry, true);
      }
      for (int i = 0; i < count; i++) {
        Entry entry = entries.get(i);
        checkAgainstIndex(index, entry.value, entry, false);
        checkAgainstIndex(index, entry.derivative, entry, false);
      }
    } finally {
      index.clear();
    }
  }

  /** Written entries are indexed first, since only a pair with one of them can be at fault. */
  private static void checkAgainstIndex(
      IdentityHashMap<Object, Entry> index, @Nullable Object array, Entry entry, boolean writers) {
    if (array != null && entry.written == writers) {
      Entry other = writers ? index.putIfAbsent(array, entry) : index.get(array);
      if (other != null) {
        check(other, entry);
      }
    }
  }

  private static void check(Entry a, Entry b) {
    if (!(a.written || b.written) || !(a.active || b.active)) {
      return;
    }
    if (a.derivative == b.value || b.derivative == a.value) {
      throw new IllegalArgumentException(
          "a derivative is the same array as a value, and is written: " + names(a, b));
    }
    boolean sameDerivative = a.derivative != null && a.derivative == b.derivative;
    if (a.value != b.value && sameDerivative) {
      throw new IllegalArgumentException(
          "separate arrays share a derivative, and are written: " + names(a, b));
    }
    // A parameter without a derivative gets a shadow that mirrors its own aliasing.
    boolean mirrored = sameDerivative || (a.derivative == null && a.name.equals(b.name));
    if (a.value == b.value && !mirrored) {
      throw new IllegalArgumentException(
          "a written array is passed twice, but not with the same derivative: " + names(a, b));
    }
  }

  private static String names(Entry a, Entry b) {
    return a.name.equals(b.name) ? a.name : a.name + " and " + b.name;
  }
}
