package dev.tangens.runtime;

/** How a Jacobian is computed. All give the same matrix, to rounding. */
public enum Technique {
  /** Whichever of the others is estimated to be fastest. */
  AUTO,
  /** A dense direction for each input, in chunks that fit the cache. */
  DENSE,
  /** One pass of the sparse twin. */
  SPARSE,
  /** A dense direction for each group of columns that share no row. */
  COMPRESSED,
  /** One recording of the method, and a sweep back over it for each output. */
  REVERSE
}
