package dev.tangens.runtime.twin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A frame for a compiled adjoint, with an array for the adjoints of each input. */
public final class AdjointFrame extends Frame {
  private final AdjointPass pass = new AdjointPass();

  /** The rows of all adjoints in their first order, since the method may move them. */
  private final List<double[]> leaves = new ArrayList<>();

  private double[] gradient = {};

  AdjointFrame(List<Argument> arguments) {
    super(arguments);
  }

  /** Returns the state of the call. */
  public AdjointPass pass() {
    return pass;
  }

  /** Returns zeros in the shape of an argument; a number has an array of one. Ask in order. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
  public <T> T adjoint(int index) {
    Object input = arguments.get(index).start;
    boolean collected = arguments.get(index).role == Argument.Role.INPUT;
    if (collected && input instanceof double[] whole && whole.length == gradient.length) {
      Arrays.fill(gradient, 0);
      pass.terms.gradient = gradient;

      return (T) gradient;
    }
    Object zeros = input == null ? null : pass.zerosLike(input);
    pass.given = pass.pool.bytes;
    if (collected) {
      addLeaves(zeros);
    }
    return (T) zeros;
  }

  private void addLeaves(@Nullable Object shadow) {
    if (shadow instanceof double[] leaf) {
      leaves.add(leaf);
    } else if (shadow instanceof Object[] rows) {
      for (Object row : rows) {
        addLeaves(row);
      }
    }
  }

  @Override
  void settle() {
    pass.checkpoints.settle();
  }

  /** Names the array that the gradient goes to. */
  void aimAt(double[] target) {
    gradient = target;
    leaves.clear();
  }

  /** Returns whether an output is the same array as an input. */
  boolean worksInPlace() {
    for (int i = 0; i < arguments.size(); i++) {
      if (original(i) != i) {
        return true;
      }
    }
    return false;
  }

  /** Completes the gradient, and returns whether it is free of NaN. */
  boolean collect(double weight) {
    int next = 0;
    for (int i = 0; i < leaves.size(); i++) {
      next = Argument.gather(leaves.get(i), gradient, next);
    }
    for (int i = 0; weight != 1 && i < gradient.length; i++) {
      gradient[i] = Chain.both(weight, gradient[i]);
    }
    for (double element : gradient) {
      if (Double.isNaN(element)) {
        return false;
      }
    }
    return true;
  }
}
