package dev.tangens.processor.activity;

/**
 * What an expression evaluates to. For a reference, the node says only whether it came out of a
 * loss; what it refers to is in the region.
 */
record Value(Node node, Region region) {
  Value() {
    this(new Node(), new Region());
  }
}
