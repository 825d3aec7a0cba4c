package dev.tangens.processor.lower;

import dev.tangens.processor.linearize.Twin;
import dev.tangens.processor.optimize.Tidy;
import dev.tangens.processor.split.Splitter;

/** What the derivative of one number is, and how linear statements are computed on it. */
public enum Mode {
  /** One direction, in plain arithmetic. */
  SCALAR,
  /** A {@code double[]} of directions, with a fused loop for each block. */
  DENSE,
  /** A row of stored entries, merged in reused storage. */
  SPARSE;

  /** Returns whether a derivative is a row that is changed in place, rather than a value. */
  public boolean usesRows() {
    return this != SCALAR;
  }

  /**
   * Returns the twin with its linear statements turned into ordinary ones.
   *
   * @param observed whether some twin catches exceptions, and so may see a block half done
   * @param simd whether dense loops use the Vector API
   */
  public Twin print(Twin twin, boolean observed, boolean simd) {
    return switch (this) {
      case SCALAR ->
          tidy(
              twin.with(
                  twin.parameters(), new ScalarMode(twin.statements()).block(twin.statements())));
      case DENSE -> {
        Twin fast =
            dense(twin, observed, simd ? DenseBlock.Style.VECTOR : DenseBlock.Style.UNROLLED);
        // Further copies of each loop are not worth more parts, and the JIT would box the vectors.
        yield Splitter.staysWhole(fast) ? fast : dense(twin, observed, DenseBlock.Style.PLAIN);
      }
      case SPARSE -> tidy(new Rows(twin, observed).print(SparseBlock::new));
    };
  }

  private static Twin dense(Twin twin, boolean observed, DenseBlock.Style style) {
    return tidy(new Rows(twin, observed).print(rows -> new DenseBlock(rows, style)));
  }

  private static Twin tidy(Twin printed) {
    return printed.with(printed.parameters(), Tidy.apply(printed.statements()));
  }
}
