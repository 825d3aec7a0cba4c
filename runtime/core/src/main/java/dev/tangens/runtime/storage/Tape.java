package dev.tangens.runtime.storage;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The linear statements of one call. Each makes a <em>node</em>, a sum of multiples of earlier
 * ones; the first nodes are the inputs. A second-order twin also notes the node of each partial.
 */
public final class Tape {
  private static final int BYTES_PER_TERM = 24;
  private static final int KEPT_TERMS = 1 << 20;
  private static final int FIRST_TERMS = 256;

  /** For each node, where its terms end. */
  public int[] ends = new int[FIRST_TERMS];

  /** For each term, the node that it is a multiple of. */
  public int[] sources = new int[FIRST_TERMS];

  /** For each term, the multiple. */
  public double[] partials = new double[FIRST_TERMS];

  /** Triples of a node, the node of one of its partials, and the node that this multiplies. */
  public int[] curves = {};

  /** The number of nodes. */
  public int nodes;

  /** The number of terms. */
  public int terms;

  /** The number of elements of {@link #curves} in use. */
  public int curveCount;

  /** The most bytes that recording and sweeping may take. */
  public long limit = Runtime.getRuntime().maxMemory() / 4;

  private int inputs;
  private double[] adjoints = {};

  /** Starts empty. */
  public Tape() {}

  /** Forgets everything but so many inputs. */
  public void begin(int count) {
    inputs = count;
    if (ends.length <= count) {
      ends = new int[count + FIRST_TERMS];
    }
    Arrays.fill(ends, 0, count, 0);
    nodes = count;
    terms = 0;
    curveCount = 0;
  }

  /** Ends a call, however it went, and lets go of a large tape. */
  public void release() {
    if (sources.length > KEPT_TERMS || (long) sources.length * BYTES_PER_TERM > limit) {
      ends = new int[FIRST_TERMS];
      sources = new int[FIRST_TERMS];
      partials = new double[FIRST_TERMS];
      curves = new int[0];
      adjoints = new double[0];
    }
    nodes = 0;
  }

  /** Adds a term to the node that is being made. */
  public void add(int source, double partial) {
    int next = terms;
    if (next == sources.length) {
      grow();
    }
    sources[next] = source;
    partials[next] = partial;
    terms = next + 1;
  }

  /** Returns the exception for a call that has more to record than it may. */
  public static IllegalStateException full(long limit, String why) {
    return new Full(
        "the tape has reached its limit of "
            + limit
            + " bytes; raise tapeLimit, use @Implicit for a long iteration, or use a forward technique. "
            + why);
  }

  /** Returns whether an exception came from {@link #full}. */
  public static boolean isFull(Throwable thrown) {
    return thrown instanceof Full;
  }

  private static final class Full extends IllegalStateException {
    private static final long serialVersionUID = 1;

    Full(String message) {
      super(message);
    }
  }

  private void grow() {
    long most = Math.min(limit / BYTES_PER_TERM, Integer.MAX_VALUE - 8);
    if (terms >= most) {
      throw full(limit, "Every operation is recorded, without checkpoints");
    }
    sources = Arrays.copyOf(sources, (int) Math.min(most, 2L * terms));
    partials = Arrays.copyOf(partials, sources.length);
  }

  /** Returns where the terms of a node start. */
  public int start(int node) {
    return node == 0 ? 0 : ends[node - 1];
  }

  /** Finishes a node and returns it. */
  public int close() {
    if (nodes == ends.length) {
      ends = Arrays.copyOf(ends, 2 * nodes);
    }
    ends[nodes] = terms;
    return nodes++;
  }

  /** Notes that a node's partial by another is itself a node. */
  public void curve(int node, int partial, int source) {
    if (curveCount == curves.length) {
      curves = Arrays.copyOf(curves, Math.max(3 * FIRST_TERMS, 2 * curveCount));
    }
    curves[curveCount++] = node;
    curves[curveCount++] = partial;
    curves[curveCount++] = source;
  }

  /** Returns zeros for all nodes, to be seeded and then swept. */
  public double[] clearAdjoints() {
    if (adjoints.length < nodes) {
      adjoints = new double[ends.length];
    } else {
      Arrays.fill(adjoints, 0, nodes, 0);
    }
    return adjoints;
  }

  /** Passes adjoints back to the inputs. One that is zero stays zero, whatever the partial. */
  public void sweep(double[] weights) {
    int end = terms;
    for (int node = nodes - 1; node >= inputs; node--) {
      int start = start(node);
      double weight = weights[node];
      if (Double.isFinite(weight)) {
        for (int term = start; term < end && weight != 0; term++) {
          weights[sources[term]] += weight * partials[term];
        }
      } else {
        for (int term = start; term < end; term++) {
          weights[sources[term]] += partials[term] == 0 ? 0 : weight * partials[term];
        }
      }
      end = start;
    }
  }

  /** Passes tangents from the inputs on to all nodes. A product with a zero factor is zero. */
  public void push(double[] tangents) {
    for (int node = inputs; node < nodes; node++) {
      for (int term = start(node); term < ends[node]; term++) {
        double tangent = tangents[sources[term]];
        tangents[node] += tangent == 0 || partials[term] == 0 ? 0 : partials[term] * tangent;
      }
    }
  }

  /** Marks all nodes that the marked ones are computed from. */
  public void markSources(BitSet marked) {
    for (int node = marked.previousSetBit(nodes);
        node >= inputs;
        node = marked.previousSetBit(node - 1)) {
      for (int term = start(node); term < ends[node]; term++) {
        marked.set(sources[term]);
      }
    }
  }
}
