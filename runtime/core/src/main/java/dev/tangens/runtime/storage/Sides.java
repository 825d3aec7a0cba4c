package dev.tangens.runtime.storage;

import java.util.Arrays;

/**
 * Decides which operand of {@code abs}, {@code min} or {@code max} a second derivative follows. At
 * a tie, the mean of their slopes would lose curvature, so all ties must break to one side
 * together. They break as they have done in a run at a point nearby.
 */
public final class Sides {
  private static final double NEAR = 1e-7;
  private static final double FAR = 1e-2;

  private enum Run {
    PLAIN,
    NEARBY,
    FARTHER,
    FOLLOWING
  }

  private Run run = Run.PLAIN;

  /** For each comparison of the nearby run, its place in the code and its side. */
  private int[] outcomes = {};

  private int count;
  private int reached;
  private boolean tied;
  private boolean lost;
  private boolean unbroken;
  private long moves;
  private int sign;

  /** Starts with plain runs. */
  public Sides() {}

  /**
   * Returns 1 to follow {@code a}, -1 to follow {@code b}, or 0 to take their mean.
   *
   * @param index counts the run's comparisons; steps that run again from a checkpoint repeat theirs
   */
  public int of(int index, int place, double a, double b) {
    int side = a > b ? 1 : b > a ? -1 : 0;
    if (run == Run.PLAIN) {
      tied |= a == b;
      return side;
    }
    reached = Math.max(reached, index + 1);
    if (run == Run.NEARBY) {
      return learn(index, place, side);
    }
    lost |= index >= count || outcomes[index] / 4 != place;
    int nearby = index >= count ? 0 : outcomes[index] % 4 - 1;
    if (run == Run.FARTHER) {
      return lost || nearby != 0 ? side : learn(index, place, side);
    }
    unbroken |= a == b && nearby == 0;
    return a == b ? nearby : side;
  }

  private int learn(int index, int place, int side) {
    if (index >= outcomes.length) {
      outcomes = Arrays.copyOf(outcomes, 2 * index + 16);
    }
    outcomes[index] = 4 * place + side + 1;
    count = Math.max(count, index + 1);
    return side;
  }

  /** Notes that the method starts. */
  public void rewind() {
    reached = 0;
  }

  /** Has runs take the mean at each tie from now on, and forgets those so far. */
  public void plain() {
    run = Run.PLAIN;
    tied = false;
    unbroken = false;
  }

  /** Says that the next run is at the point nearby on side 0, or at the opposite one on side 1. */
  public void nearby(int side) {
    sign = 1 - 2 * side;
    moves = 0;
    run = Run.NEARBY;
    count = 0;
  }

  /**
   * Says that the next run is farther out, if a tie has held nearby: rounding may have lost so
   * small a step. Returns whether it is.
   */
  public boolean farther() {
    run = Run.FARTHER;
    moves = 0;
    lost = false;
    return Arrays.stream(outcomes, 0, count).anyMatch(outcome -> outcome % 4 == 1);
  }

  /** Returns the next coordinate of that point. No two move in a simple ratio. */
  public double moved(double number) {
    double share = 1 + Math.abs(1000 * Math.sin((double) ++moves)) % 1;
    return number
        + sign * (run == Run.FARTHER ? FAR : NEAR) * share * (number == 0 ? 0.1 : Math.abs(number));
  }

  /** Has runs follow that one from now on. */
  public void following() {
    run = Run.FOLLOWING;
    lost = false;
  }

  /** Returns whether a plain run has met a tie. */
  public boolean isTied() {
    return tied;
  }

  /** Returns whether the last run has taken another path than the nearby one. */
  public boolean isLost() {
    return lost || reached != count;
  }

  /** Returns whether a tie has been one at a point nearby too. */
  public boolean isUnbroken() {
    return unbroken;
  }
}
