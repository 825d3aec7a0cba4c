package dev.tangens.solvers;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Notices that a trust region is closing on the edge of a model's domain. Levenberg-Marquardt steps
 * back from NaN, but where the edge blocks its way, it takes its ever shorter steps for convergence
 * although other parameters could still improve.
 */
final class DomainEdge {
  /** After so many finite values in a row, the solver has left the edge behind. */
  private static final int CLEAR = 5;

  /** The solver is not called stuck before so many trials have failed. */
  private static final int PATIENCE = 8;

  /** A move that is this fraction of its scale is no progress. */
  private static final double STALLED = 1e-7;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared or printed.
  private record Sample(double[] point, double[] value) {}

  private final Deque<double[]> recent = new ArrayDeque<>();
  private @Nullable Sample last;

  /** The last finite sample before the present run of failures. */
  private @Nullable Sample anchor;

  /** How far the value moved to reach the last sample. */
  private double move;

  private int failures;
  private int failuresInARow;
  private int successesInARow;

  /** Returns the value at a trial point, or throws if the solver is stuck. */
  double[] watch(double[] point, double[] value) {
    // A lazy evaluation asks for a point again, and a convergence checker for an earlier one.
    if (recent.stream().anyMatch(earlier -> Arrays.equals(earlier, point))) {
      return value;
    }
    double[] asked = point.clone();
    recent.addFirst(asked);
    if (recent.size() > 2 * PATIENCE) {
      recent.removeLast();
    }
    if (Evaluations.isFinite(value)) {
      move = last == null ? 0 : MathArrays.distanceInf(value, last.value);
      successesInARow++;
      last = new Sample(asked, value.clone());
      failuresInARow = 0;
      failures = successesInARow >= CLEAR ? 0 : failures;
      return value;
    }
    anchor = failures == 0 ? last : anchor;
    failures++;
    failuresInARow++;
    successesInARow = 0;
    if (failures >= PATIENCE && isStuck(point)) {
      failures = 0;
      recent.clear();
      return Evaluations.finite("value", value, point);
    }
    return value;
  }

  private boolean isStuck(double[] trial) {
    if (last == null || anchor == null) {
      return false;
    }
    double gained = Math.min(MathArrays.distanceInf(last.value, anchor.value), size(last.value));
    boolean creeping = move > 0 && move <= STALLED * gained;
    boolean blocked =
        failuresInARow >= PATIENCE
            && MathArrays.distanceInf(trial, last.point) <= STALLED * size(last.point);
    return creeping || blocked;
  }

  private static double size(double[] vector) {
    return Arrays.stream(vector).map(Math::abs).max().orElse(0);
  }
}
