package dev.tangens.processor.activity;

/** A node of a method's graph that its callers can see. */
public sealed interface Port {
  /** A value that is passed or returned. The receiver comes first, and the result last. */
  record Value(int position) implements Port {}

  /** A slot in what is reachable from the value at a position. */
  record Heap(int position, Slot slot) implements Port {}

  /** What is written to objects, or static fields, that outlive the call. */
  record Written(Slot slot, Origin origin) implements Port {}

  /** What is read from them. */
  record Read(Slot slot, Origin origin) implements Port {}

  /** What an input must reach for a doubt to hold. */
  record Into(Doubt doubt) implements Port {}

  /** What would then be wrong. */
  record OutOf(Doubt doubt) implements Port {}

  /** Ports without parameters. */
  enum Simple implements Port {
    /** All that decides a branch, an index or a size. */
    CONTROL,
    /** All that unseen code may answer differently next time. */
    UNSTABLE
  }
}
