package dev.tangens.runtime.storage;

import java.util.Arrays;

/**
 * An order of elimination that makes little fill: always the node with the fewest neighbours. An
 * eliminated node stands for the clique of its neighbours, and degrees are bounded from above as in
 * Amestoy, Davis and Duff, An approximate minimum degree ordering algorithm, 1996.
 */
final class MinimumDegree {
  private static final int[] NONE = {};

  /** For each node, its neighbours that no clique accounts for, and the cliques that it is in. */
  private final int[][] neighbours;

  private final int[] neighbourCounts;
  private final int[][] cliques;
  private final int[] cliqueCounts;

  /** The members of each clique, and how many of them are outside the newest. */
  private final int[][] members;

  private final int[] outside;

  /** The last pivot that a node was a neighbour of, or that a clique was compared with. */
  private final int[] touchedBy;

  // Nodes in a doubly linked list for each degree.
  private final int[] degrees;
  private final int[] heads;
  private final int[] next;
  private final int[] previous;
  private int least;

  private final int[] gathered;

  private MinimumDegree(int[][] graph) {
    int n = graph.length;
    neighbours = graph;
    neighbourCounts = new int[n];
    cliques = new int[n][];
    cliqueCounts = new int[n];
    members = new int[n][];
    outside = new int[n];
    touchedBy = new int[n];
    degrees = new int[n];
    heads = new int[n];
    next = new int[n];
    previous = new int[n];
    gathered = new int[n];
    Arrays.fill(cliques, NONE);
    Arrays.fill(members, NONE);
    Arrays.fill(touchedBy, -1);
    Arrays.fill(heads, -1);
  }

  /** Returns the nodes in order, given each one's distinct neighbours, which this overwrites. */
  static int[] order(int[][] graph) {
    int n = graph.length;
    int[] order = new int[n];
    int end = n;
    // Updating a node that is next to most others would take quadratic time, so those go last.
    boolean[] hubs = new boolean[n];
    for (int node = 0; node < n; node++) {
      hubs[node] = graph[node].length > 10 * Math.sqrt(n);
      if (hubs[node]) {
        order[--end] = node;
      }
    }
    MinimumDegree search = new MinimumDegree(graph);
    for (int node = n - 1; node >= 0; node--) {
      if (!hubs[node]) {
        for (int neighbour : graph[node]) {
          if (!hubs[neighbour]) {
            graph[node][search.neighbourCounts[node]++] = neighbour;
          }
        }
        search.insert(node, search.neighbourCounts[node]);
      }
    }
    for (int k = 0; k < end; k++) {
      order[k] = search.eliminate(end - k - 1);
    }
    return order;
  }

  /** Eliminates a node of least degree, which leaves so many, and returns it. */
  private int eliminate(int remaining) {
    while (heads[least] < 0) {
      least++;
    }
    int pivot = heads[least];
    remove(pivot);
    int[] clique = absorb(pivot);
    for (int node : clique) {
      for (int i = 0; i < cliqueCounts[node]; i++) {
        int other = cliques[node][i];
        if (touchedBy[other] != pivot) {
          touchedBy[other] = pivot;
          outside[other] = members[other].length;
        }
        outside[other]--;
      }
    }
    for (int node : clique) {
      int bound = Math.min(degrees[node], prune(node, pivot)) + clique.length - 1;
      remove(node);
      insert(node, Math.min(bound, remaining - 1));
    }
    members[pivot] = clique;
    return pivot;
  }

  /** Returns all neighbours of a pivot, and empties the cliques that it was in. */
  private int[] absorb(int pivot) {
    touchedBy[pivot] = pivot;
    int count = gather(pivot, neighbours[pivot], neighbourCounts[pivot], 0);
    for (int i = 0; i < cliqueCounts[pivot]; i++) {
      int clique = cliques[pivot][i];
      count = gather(pivot, members[clique], members[clique].length, count);
      members[clique] = NONE;
    }
    return Arrays.copyOf(gathered, count);
  }

  private int gather(int pivot, int[] nodes, int length, int count) {
    for (int i = 0; i < length; i++) {
      if (touchedBy[nodes[i]] != pivot) {
        touchedBy[nodes[i]] = pivot;
        gathered[count++] = nodes[i];
      }
    }
    return count;
  }

  /** Puts a node in the pivot's clique, and returns a bound on its neighbours outside that. */
  private int prune(int node, int pivot) {
    int kept = 0;
    for (int i = 0; i < neighbourCounts[node]; i++) {
      if (touchedBy[neighbours[node][i]] != pivot) {
        neighbours[node][kept++] = neighbours[node][i];
      }
    }
    neighbourCounts[node] = kept;
    long degree = kept;
    kept = 0;
    for (int i = 0; i < cliqueCounts[node]; i++) {
      int clique = cliques[node][i];
      if (outside[clique] > 0) {
        degree += outside[clique];
        cliques[node][kept++] = clique;
      } else {
        members[clique] = NONE;
      }
    }
    if (kept == cliques[node].length) {
      cliques[node] = Arrays.copyOf(cliques[node], 2 * kept + 2);
    }
    cliques[node][kept] = pivot;
    cliqueCounts[node] = kept + 1;
    return (int) Math.min(degree, degrees.length);
  }

  private void insert(int node, int degree) {
    degrees[node] = degree;
    previous[node] = -1;
    next[node] = heads[degree];
    if (next[node] >= 0) {
      previous[next[node]] = node;
    }
    heads[degree] = node;
    least = Math.min(least, degree);
  }

  private void remove(int node) {
    if (previous[node] < 0) {
      heads[degrees[node]] = next[node];
    } else {
      next[previous[node]] = next[node];
    }
    if (next[node] >= 0) {
      previous[next[node]] = previous[node];
    }
  }
}
