package dev.tangens.runtime.twin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Serves a loop whose rounds only add to a sum. Each round is reversed as soon as it has run, with
 * weight 1, so the tape holds one term at a time and the terms can go to several threads.
 */
public final class Terms {
  private final AdjointPass pass;

  /** Adjoints that wait for the weight of their sum: each leaf, and then a copy of it. */
  private final ArrayList<double @Nullable []> aside = new ArrayList<>();

  private long firstShadow;
  private int identities;

  /** The adjoints of an input that is a single array, which the pool does not have. */
  double[] gradient = {};

  /** How many shadows there were when the loop began. They are the same in every thread. */
  int common;

  Team.@Nullable Member member;

  Terms(AdjointPass pass) {
    this.pass = pass;
  }

  /** Begins a loop. */
  public void begin() {
    firstShadow = pass.pool.count;
    identities = pass.identities();
    common = pass.pool.size();
  }

  /** Ends a term. The next one gets its shadows, unless some can now be found by identity. */
  public void next() {
    pass.checkpoints.settle();
    if (identities == pass.identities()) {
      pass.pool.release(firstShadow, firstShadow);
    } else {
      firstShadow = pass.pool.count;
      identities = pass.identities();
    }
  }

  /** Lets threads share the loop that has begun, given the sum so far. */
  public void share(double sum) {
    if (member != null) {
      member.begin(sum);
    }
  }

  /** Returns whether the next term is this thread's. */
  public boolean takes() {
    return member == null || member.takes();
  }

  /** Adds to the sum. With threads, that is put off so that it happens in the original's order. */
  public double plus(double sum, double addend) {
    if (member == null) {
      return sum + addend;
    }
    member.add(addend);
    return sum;
  }

  /** Ends a shared loop, and returns its sum. The first thread now has all of its adjoints. */
  public double total(double sum) {
    return member == null ? sum : member.total();
  }

  /** Returns the sum over all threads of an adjoint that each has in a variable. */
  public double gather(double adjoint) {
    return member == null ? adjoint : member.gather(adjoint);
  }

  /** Returns the leaf at a place in the pool, or at -1 the gradient. */
  double @Nullable [] leaf(int place) {
    return place < 0 ? gradient : pass.pool.leaf(place);
  }

  /** Moves the adjoints that the terms have left, so that shadows are zero again. */
  public void setAside() {
    aside.add(null);
    for (int place = pass.pool.size() - 1; place >= -1; place--) {
      double[] leaf = leaf(place);
      if (leaf != null && !isZero(leaf)) {
        double[] copy = pass.scratch(leaf.length);
        System.arraycopy(leaf, 0, copy, 0, leaf.length);
        Arrays.fill(leaf, 0);
        aside.add(leaf);
        aside.add(copy);
      }
    }
  }

  private static boolean isZero(double[] leaf) {
    for (double adjoint : leaf) {
      if (adjoint != 0) {
        return false;
      }
    }
    return true;
  }

  /** Adds those that were set aside last, times the weight of their sum. */
  public void addBack(double weight) {
    for (double[] copy = pop(); copy != null; copy = pop()) {
      double[] leaf = Objects.requireNonNull(pop());
      for (int i = 0; i < leaf.length; i++) {
        leaf[i] += weight * copy[i];
      }
    }
  }

  private double @Nullable [] pop() {
    return aside.remove(aside.size() - 1);
  }

  void end() {
    aside.clear();
  }
}
