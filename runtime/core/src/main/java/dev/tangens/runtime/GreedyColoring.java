package dev.tangens.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Gives each column in turn the lowest colour that none of its rows has yet. */
final class GreedyColoring {
  private final SparsityPattern rows;
  private final SparsityPattern columns;
  private final int longest;

  GreedyColoring(SparsityPattern pattern) {
    this.rows = pattern;
    this.columns = pattern.transpose(null);
    this.longest = pattern.longestRow();
  }

  static int count(int[] colors) {
    return IntStream.of(colors).max().orElse(-1) + 1;
  }

  /** Tries the natural order, most neighbours first, and backwards, until one cannot be beaten. */
  int[] best() {
    int n = rows.columns();
    List<Supplier<int[]>> orders =
        List.of(
            () -> IntStream.range(0, n).toArray(),
            this::largestFirst,
            () -> IntStream.range(0, n).map(j -> n - 1 - j).toArray());
    int[] best = color(orders.get(0).get());
    for (int i = 1; i < orders.size() && count(best) > longest; i++) {
      int[] colors = color(orders.get(i).get());
      best = count(colors) < count(best) ? colors : best;
    }
    return best;
  }

  private int[] largestFirst() {
    long[] keys = new long[rows.columns()];
    for (int j = 0; j < keys.length; j++) {
      long degree = 0;
      for (int entry = columns.starts[j]; entry < columns.starts[j + 1]; entry++) {
        degree += rows.length(columns.indices[entry]) - 1;
      }
      keys[j] = (Integer.MAX_VALUE - degree) << 32 | j;
    }
    return Arrays.stream(keys).sorted().mapToInt(key -> (int) key).toArray();
  }

  private int[] color(int[] order) {
    int[] colors = new int[order.length];
    Arrays.fill(colors, -1);
    int[] forbiddenFor = new int[order.length + 1];
    Arrays.fill(forbiddenFor, -1);
    // Scanning a long row for each of its columns would be quadratic, so it keeps its colours.
    int shortest = Math.max(32, (int) Math.sqrt(longest));
    Map<Integer, Used> used = new HashMap<>();
    List<Used> longRows = new ArrayList<>();
    for (int j : order) {
      longRows.clear();
      int color = 0;
      for (int entry = columns.starts[j]; entry < columns.starts[j + 1]; entry++) {
        int row = columns.indices[entry];
        if (rows.length(row) > shortest) {
          Used taken = used.computeIfAbsent(row, unused -> new Used());
          longRows.add(taken);
          color = Math.max(color, taken.firstFree);
          continue;
        }
        for (int other = rows.starts[row]; other < rows.starts[row + 1]; other++) {
          if (colors[rows.indices[other]] >= 0) {
            forbiddenFor[colors[rows.indices[other]]] = j;
          }
        }
      }
      for (int tried = -1; tried != color; ) {
        tried = color;
        color += forbiddenFor[color] == j ? 1 : 0;
        for (Used taken : longRows) {
          color = taken.colors.nextClearBit(color);
        }
      }
      colors[j] = color;
      for (Used taken : longRows) {
        taken.colors.set(color);
        taken.firstFree = taken.colors.nextClearBit(taken.firstFree);
      }
    }
    return colors;
  }

  /** The colours in one long row. */
  private static final class Used {
    final BitSet colors = new BitSet();
    int firstFree;
  }
}
