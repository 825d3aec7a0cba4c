package dev.tangens.runtime.storage;

/** What the compiler has proved about the sparsity pattern of a function. */
public enum Stability {
  /** No branch, index or size depends on anything that can change between calls. */
  FIXED,
  /** They depend on arrays that are held fixed, and on nothing else that can change. */
  HELD,
  /** They may depend on the point, on fields or on unseen code. */
  VARYING,
  /** The method tests {@code derivativeNorm}, so even its value depends on the directions. */
  CONVERGING
}
