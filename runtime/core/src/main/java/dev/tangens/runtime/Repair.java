package dev.tangens.runtime;

import static dev.tangens.runtime.OuterProducts.product;

import dev.tangens.runtime.storage.Tape;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;

/**
 * Finds by forward sweeps the entries of a gradient that came out as NaN. Backwards, infinities of
 * both signs may meet; forwards, what they multiply has cancelled.
 *
 * <p>A sweep visits only nodes that its input reaches. It stops at one whose adjoint is finite, and
 * where all paths pass through a node whose slope an earlier sweep has found.
 */
final class Repair {
  /** A node through which all remaining paths passed, with its tangent and the sum before it. */
  private record Neck(int node, double tangent, double before) {}

  private final Tape tape;
  private final double[] weights;
  private final double[] adjoints;

  // For each node without a finite adjoint, the nodes that use it and their partials by it.
  private final int[] starts;
  private final int[] users;
  private final double[] partials;

  private final double[] tangents;
  private final double[] slopes;
  private final BitSet known = new BitSet();
  private final BitSet pending = new BitSet();
  private int pendingCount;

  /** Takes the adjoints of all nodes before the backward sweep, and after it. */
  Repair(Tape tape, double[] weights, double[] adjoints) {
    this.tape = tape;
    this.weights = weights;
    this.adjoints = adjoints;
    tangents = new double[tape.nodes];
    slopes = new double[tape.nodes];
    starts = new int[tape.nodes + 1];
    for (int term = 0; term < tape.terms; term++) {
      starts[tape.sources[term]] += matters(term) ? 1 : 0;
    }
    for (int node = 0; node < tape.nodes; node++) {
      starts[node + 1] += starts[node];
    }
    users = new int[starts[tape.nodes]];
    partials = new double[users.length];
    for (int node = tape.nodes - 1; node >= 0; node--) {
      for (int term = tape.ends[node] - 1; term >= tape.start(node); term--) {
        if (matters(term)) {
          int use = --starts[tape.sources[term]];
          users[use] = node;
          partials[use] = tape.partials[term];
        }
      }
    }
    // Without a last bit, clearing one would search all the words below it.
    pending.set(tape.nodes);
  }

  private boolean matters(int term) {
    return tape.partials[term] != 0 && !Double.isFinite(adjoints[tape.sources[term]]);
  }

  /** Returns the derivative of the weighted sum by an input whose adjoint is NaN. */
  double slopeBy(int input) {
    Deque<Neck> necks = new ArrayDeque<>();
    double sum = passOn(input, 1);
    for (int node = input; pendingCount > 0; ) {
      node = pending.nextSetBit(node);
      pending.clear(node);
      pendingCount--;
      double tangent = tangents[node];
      tangents[node] = 0;
      if (tangent == 0 || Double.isNaN(sum)) {
        continue;
      }
      if (Double.isFinite(adjoints[node])) {
        sum += product(adjoints[node], tangent);
      } else if (pendingCount > 0 || !Double.isFinite(tangent)) {
        sum += passOn(node, tangent);
      } else if (known.get(node)) {
        sum += product(slopes[node], tangent);
      } else {
        necks.push(new Neck(node, tangent, sum));
        sum = passOn(node, 1);
      }
    }
    for (Neck neck : necks) {
      known.set(neck.node);
      slopes[neck.node] = sum;
      sum = neck.before + product(sum, neck.tangent);
    }
    return sum;
  }

  /** Hands a node's tangent to its users, and returns what it adds to the sum as an output. */
  private double passOn(int node, double tangent) {
    for (int use = starts[node]; use < starts[node + 1]; use++) {
      int user = users[use];
      tangents[user] += partials[use] * tangent;
      if (!pending.get(user)) {
        pending.set(user);
        pendingCount++;
      }
    }
    return product(weights[node], tangent);
  }
}
