package dev.tangens.runtime.twin;

import java.util.ArrayDeque;
import java.util.Arrays;

/** The linear operations that the runtime does on behalf of a compiled adjoint. */
final class OperationLog {
  static final int BYTES_PER_ENTRY = 36;

  /** In place of the length of a copy: the entry adds a multiple of one element to another. */
  private static final int ADDITION = -1;

  /** Likewise: the entry runs the last deferred transpose, and has its bytes for a partial. */
  private static final int DEFERRED = -2;

  private final ArrayDeque<Runnable> deferred = new ArrayDeque<>();
  private long deferredBytes;
  private double[][] leaves = new double[0][];
  private int[] places = {};
  private double[] partials = {};
  private int size;

  int size() {
    return size;
  }

  int capacity() {
    return partials.length;
  }

  long deferredBytes() {
    return deferredBytes;
  }

  void clear() {
    size = 0;
    deferred.clear();
    deferredBytes = 0;
  }

  /** Drops the entries since a mark, and lets go of their shadows. */
  void cutBack(int mark) {
    for (int entry = size - 1; entry >= mark && !deferred.isEmpty(); entry--) {
      if (places[3 * entry + 2] == DEFERRED) {
        takeDeferred(entry);
      }
    }
    Arrays.fill(leaves, 2 * mark, leaves.length, null);
    size = mark;
  }

  void defer(long bytes, Runnable transpose) {
    deferred.push(transpose);
    partials[size] = (double) bytes;
    deferredBytes += bytes;
    places[3 * size++ + 2] = DEFERRED;
  }

  private Runnable takeDeferred(int entry) {
    deferredBytes -= (long) partials[entry];
    return deferred.pop();
  }

  void resize(int capacity) {
    leaves = Arrays.copyOf(leaves, 2 * capacity);
    places = Arrays.copyOf(places, 3 * capacity);
    partials = Arrays.copyOf(partials, capacity);
  }

  void add(double[] target, int i, double partial, double[] source, int j) {
    partials[size] = partial;
    copy(source, j, target, i, ADDITION);
  }

  void copy(double[] source, int from, double[] target, int to, int length) {
    int entry = size++;
    // Calls tend to repeat, and storing a reference costs far more than comparing it.
    if (leaves[2 * entry] != source || leaves[2 * entry + 1] != target) {
      leaves[2 * entry] = source;
      leaves[2 * entry + 1] = target;
    }
    places[3 * entry] = from;
    places[3 * entry + 1] = to;
    places[3 * entry + 2] = length;
  }

  /** Applies the transposes of the entries since a mark, last first, and drops them. */
  void unwind(int mark) {
    for (int entry = size - 1; entry >= mark; entry--) {
      double[] source = leaves[2 * entry];
      double[] target = leaves[2 * entry + 1];
      int from = places[3 * entry];
      int to = places[3 * entry + 1];
      int length = places[3 * entry + 2];
      if (length == DEFERRED) {
        takeDeferred(entry).run();
      } else if (length == ADDITION) {
        source[from] += Chain.both(partials[entry], target[to]);
      } else {
        moveBack(source, from, target, to, length);
      }
    }
    size = mark;
  }

  /** Where the ranges overlap, an element gives its adjoint up before it gets another. */
  private static void moveBack(double[] source, int from, double[] target, int to, int length) {
    if (source != target && from == to) {
      // The JIT vectorises this.
      for (int i = from; i < from + length; i++) {
        source[i] += target[i];
      }
      Arrays.fill(target, to, to + length, 0);
      return;
    }
    for (int step = 0; step < length; step++) {
      int i = from < to ? step : length - 1 - step;
      double adjoint = target[to + i];
      target[to + i] = 0;
      source[from + i] += adjoint;
    }
  }
}
