package dev.tangens.runtime.twin;

import dev.tangens.runtime.Workspace;
import dev.tangens.runtime.storage.Holders;

/**
 * What goes with a call into a jar. A tangent's pass converts derivatives for it, but an adjoint
 * has no need to: the jar takes shadows as they are, and logs what it does to them.
 */
public final class Handover {
  private Handover() {}

  /**
   * Returns a workspace with which a twin does not zero the derivatives of its outputs, since the
   * method may add to an element or leave it alone.
   */
  public static Workspace continuing() {
    Workspace workspace = new Workspace();
    Holders.open(workspace).put(Handover.class, true);
    return workspace;
  }

  /** Returns the adjoint of a number as the jar takes it. */
  public static double[] publish(double[] leaf) {
    return leaf;
  }

  /** Returns the adjoint of an array as the jar takes it. */
  public static <S> S publish(Object value, S shadow) {
    return shadow;
  }

  /** Returns the adjoint of an array result, row after row. */
  public static double[] flat(Object value, double[] adjoint) {
    return adjoint;
  }

  /** Returns the adjoint of a result as a leaf. */
  public static double[] receive(double[] adjoint) {
    return adjoint;
  }

  /** Follows the jar's writing of an array. */
  public static void receive(Object value, Object given, Object shadow) {}
}
