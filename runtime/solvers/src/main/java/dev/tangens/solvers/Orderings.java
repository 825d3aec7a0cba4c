package dev.tangens.solvers;

import dev.tangens.runtime.SparsityPattern;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Orders of the unknowns that limit fill. Each is given as the new position of every unknown. */
final class Orderings {
  private final List<List<Integer>> neighbours = new ArrayList<>();
  private final Comparator<Integer> fewestFirst =
      Comparator.comparingInt(node -> neighbours.get(node).size());

  Orderings(SparsityPattern pattern) {
    IntStream.range(0, pattern.rows()).forEach(i -> neighbours.add(new ArrayList<>()));
    for (int i = 0; i < pattern.rows(); i++) {
      for (int j : pattern.columnsOf(i)) {
        neighbours.get(i).add(j);
        neighbours.get(j).add(i);
      }
    }
  }

  private List<Integer> ascending() {
    return IntStream.range(0, neighbours.size()).boxed().sorted(fewestFirst).toList();
  }

  /** Puts the unknowns with most neighbours last, so that an arrow does not fill in. */
  int[] byDegree() {
    return positions(ascending());
  }

  /** Numbers breadth first from the edge of the graph (Cuthill and McKee, 1969). */
  int[] cuthillMcKee() {
    List<Integer> order = new ArrayList<>();
    BitSet seen = new BitSet();
    Consumer<Integer> visit =
        node -> {
          if (!seen.get(node)) {
            seen.set(node);
            order.add(node);
          }
        };
    int next = 0;
    for (int start : ascending()) {
      visit.accept(start);
      for (; next < order.size(); next++) {
        neighbours.get(order.get(next)).stream().sorted(fewestFirst).forEach(visit);
      }
    }
    return positions(order);
  }

  /** Returns how far from the diagonal the entries go. */
  int bandwidth(int[] positions) {
    int width = 0;
    for (int i = 0; i < positions.length; i++) {
      for (int j : neighbours.get(i)) {
        width = Math.max(width, positions[i] - positions[j]);
      }
    }
    return width;
  }

  private static int[] positions(List<Integer> order) {
    int[] positions = new int[order.size()];
    IntStream.range(0, positions.length).forEach(i -> positions[order.get(i)] = i);
    return positions;
  }
}
