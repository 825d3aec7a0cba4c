package dev.tangens.runtime.storage;

/**
 * The two functions that the compiler derives from one with {@code order = 2}, for one thread. They
 * have its inputs, and their first derivatives are its second ones.
 */
public interface Derived {
  /** Says that an adjoint has met a case which only a tangent can answer. */
  final class Undecided extends UnsupportedOperationException {
    private static final long serialVersionUID = 1;

    /** Takes what to tell a user who has no other way. */
    public Undecided(String message) {
      super(message);
    }
  }

  /** Returns how ties break in both. */
  Sides sides();

  /**
   * Returns whether there is a {@link #slopes}, which needs an adjoint that can be differentiated.
   */
  boolean hasSlopes();

  /** Returns whether a run of that has shown that the method has side effects. */
  boolean hasEffects();

  /** Returns the function whose outputs are the gradient. */
  Model slopes(int inputs);

  /** Sets the outputs' weights for that, and what it may keep if it has so many directions. */
  void prepare(double[] weights, long bytes, int directions);

  /** Returns the slope of a weighted sum of the outputs. Each evaluation reads both arrays. */
  Model along(double[] direction, double[] weights);

  /** Returns how many weights the last run of either has used. A single number uses none. */
  int weighted(boolean bySlopes);
}
