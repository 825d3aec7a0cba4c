package dev.tangens.processor.ir;

import java.util.List;

/** A way to compute derivatives. The annotation has constants of the same names. */
public enum Mode {
  /** One direction, in plain arithmetic. */
  SCALAR,
  /** A {@code double[]} of directions for each number. */
  DENSE,
  /** A row of stored entries for each number. */
  SPARSE,
  /** Adjoints, whose shadows are like those for one direction. */
  REVERSE;

  /** The modes that a twin runs in forwards. */
  public static final List<Mode> TANGENTS = List.of(SCALAR, DENSE, SPARSE);

  /** Returns whether a derivative is a row that is changed in place, rather than a value. */
  public boolean usesRows() {
    return this == DENSE || this == SPARSE;
  }
}
