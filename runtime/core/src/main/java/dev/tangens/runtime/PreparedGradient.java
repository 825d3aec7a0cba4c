package dev.tangens.runtime;

import dev.tangens.runtime.storage.Holders;
import org.jspecify.annotations.Nullable;

/**
 * Reverse mode: the gradient, or a vector times the Jacobian, at a few times the cost of the
 * function however many inputs it has. It belongs to one thread.
 */
public final class PreparedGradient {
  private static final double[] ONE = {1};

  private final DifferentiableFunction function;
  private final Recording recording;
  private final @Nullable String taped;
  private final @Nullable String serial;
  private int threads = 1;
  private long calls;
  private long fallbacks;
  private @Nullable String lastFallback;

  PreparedGradient(DifferentiableFunction function) {
    this.function = function;
    this.taped = Holders.open(function).taped();
    this.serial = Holders.open(function).serial();
    this.recording = new Recording(function, false);
  }

  /**
   * Limits the memory that a call keeps for its way back. A long loop stays within it by running
   * steps again from checkpoints. Where that is not possible, a call throws an {@link
   * IllegalStateException}. The default is a quarter of the heap.
   *
   * @param bytes the most memory to use
   * @return this
   */
  public PreparedGradient tapeLimit(long bytes) {
    recording.limit(bytes);
    return this;
  }

  /**
   * Shares the terms of a sum among threads, where the compiler has found them to be independent;
   * {@link #report} says if it has not. The value stays the original's, and the gradient is the
   * same on every run with the same count. Each thread gets an equal part of the {@link
   * #tapeLimit}.
   *
   * @param count how many threads to use, the caller's among them
   * @return this
   */
  public PreparedGradient threads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("the count of threads must be positive, not " + count);
    }
    threads = count;
    return this;
  }

  /**
   * {@return the value of a function with one output} Once the tape has grown to fit, and if it is
   * small enough to be kept, this allocates nothing beyond what the method does.
   *
   * @param point a value for each input
   * @param gradient receives the gradient
   */
  public double valueAndGradient(double[] point, double[] gradient) {
    vectorJacobian(point, ONE, gradient);
    return recording.value()[0];
  }

  /**
   * Computes the gradient of a weighted sum of the outputs.
   *
   * @param point a value for each input
   * @param weights a weight for each output
   * @param product receives an element for each input
   */
  public void vectorJacobian(double[] point, double[] weights, double[] product) {
    if (product.length != recording.inputs) {
      throw new IllegalArgumentException(
          "the result has "
              + product.length
              + " elements, but there are "
              + recording.inputs
              + " inputs");
    }
    calls++;
    String reason = null;
    if (taped == null) {
      reason = recording.gradient(point, weights, product, serial == null ? threads : 1);
      if (reason == null) {
        return;
      }
      fallbacks++;
      lastFallback = reason;
    }

    try {
      if (reason == null) {
        recording.record(point);
      } else {
        recording.fallBack(point, reason);
      }
      System.arraycopy(recording.sweep(weights), 0, product, 0, product.length);
    } finally {
      recording.tape.release();
    }
  }

  /**
   * {@return whether a compiled adjoint or a tape gives the gradient, and why, for people to read}
   */
  public String report() {
    String report =
        "Gradient of "
            + function
            + "\n  path       "
            + (taped == null ? "compiled adjoint" : "tape, since " + taped);
    if (threads > 1) {
      report += "\n  threads    " + (serial == null ? threads : "1, since " + serial);
    }
    if (recording.reruns() > 0) {
      report +=
          "\n  ran again  " + recording.reruns() + " stretches from checkpoints, in the last call";
    }
    if (recording.hindrance() != null) {
      report += "\n  memory     " + recording.hindrance();
    }
    return lastFallback == null
        ? report
        : report
            + "\n  fell back  to the tape in "
            + fallbacks
            + " of "
            + calls
            + " calls, last since "
            + lastFallback;
  }
}
