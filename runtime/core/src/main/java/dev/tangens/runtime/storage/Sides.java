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
  private int next;
  private boolean tied;
  private boolean lost;
  private boolean unbroken;
  private long moves;
  private int sign;

  /** Starts with plain runs. */
  public Sides() {}

  /** Returns 1 to follow {@code a}, -1 to follow {@code b}, or 0 to take their mean. */
  public int of(int place, double a, double b) {
    int side = a > b ? 1 : b > a ? -1 : 0;
    if (run == Run.PLAIN) {
      tied |= a == b;
      return side;
    }
    return switch (run) {
      case NEARBY -> learn(place, side);
      case FARTHER -> refine(place, side);
      default -> follow(place, side, a == b);
    };
  }

  private int learn(int place, int side) {
    if (count == outcomes.length) {
      outcomes = Arrays.copyOf(outcomes, 2 * count + 16);
    }
    outcomes[count++] = 4 * place + side + 1;
    return side;
  }

  private int refine(int place, int side) {
    lost |= next == count || outcomes[next] / 4 != place;
    if (!lost && outcomes[next++] % 4 == 1) {
      outcomes[next - 1] += side;
    }
    return side;
  }

  private int follow(int place, int side, boolean tie) {
    lost |= next == count || outcomes[next] / 4 != place;
    int nearby = lost ? 0 : outcomes[next++] % 4 - 1;
    unbroken |= tie && nearby == 0;
    return tie ? nearby : side;
  }

  /** Notes that the method starts. */
  public void rewind() {
    next = 0;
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
    return lost || next != count;
  }

  /** Returns whether a tie has been one at a point nearby too. */
  public boolean isUnbroken() {
    return unbroken;
  }
}
