package dev.tangens.runtime.twin;

import dev.tangens.runtime.SparseDerivatives;
import dev.tangens.runtime.Workspace;
import dev.tangens.runtime.storage.Holders;
import dev.tangens.runtime.storage.SparseRow;
import java.util.Arrays;
import java.util.Objects;

/**
 * A call in many directions, with few entries stored. A linear statement is a chain of {@link
 * #plus} that ends in {@link #into} or {@link #onto}.
 */
public sealed class SparsePass extends RowPass<SparseRow, SparseDerivatives> permits TapePass {
  private final SparseRow zero = new SparseRow();

  // The sum so far, and for each direction its place there. A place is valid only if the entry
  // points back, so nothing needs clearing between sums (Briggs and Torczon's sparse set).
  private final SparseRow sum = new SparseRow();
  private int[] places = {};

  /** The work of the last call, by which a technique for a Jacobian is chosen. */
  long merges;

  long mergedEntries;

  /** Begins a call whose results belong to the caller. */
  public SparsePass() {
    this(false);
  }

  SparsePass(boolean reused) {
    super(SparseRow[].class, reused);
  }

  /** Begins a call in a workspace. */
  public static SparsePass in(Workspace workspace) {
    return reuse(workspace, SparsePass.class, () -> new SparsePass(true));
  }

  /** Returns the pass that has last run in a workspace. */
  static SparsePass of(Workspace workspace) {
    return (SparsePass) Objects.requireNonNull(Holders.open(workspace).get(SparsePass.class));
  }

  /** Returns a row without entries, which must not be written. */
  public SparseRow zero() {
    return zero;
  }

  /** Adds a multiple of a row to the sum. */
  public SparsePass plus(double partial, SparseRow row) {
    // Rows of inputs mostly have one entry, for which setting up a loop costs more than the work.
    if (row.size == 1) {
      add(row.directions[0], Chain.times(partial, row.values[0]));
      return this;
    }
    return plusAll(partial, row);
  }

  private SparsePass plusAll(double partial, SparseRow row) {
    if (!row.isMerged() && !Double.isFinite(partial)) {
      return plusMerged(partial, row);
    }
    for (int i = 0; i < row.size; i++) {
      add(row.directions[i], Chain.times(partial, row.values[i]));
    }
    return this;
  }

  private void add(int direction, double term) {
    int size = sum.size;
    int place = places[direction];
    if (place < size && sum.directions[place] == direction) {
      sum.values[place] += term;
    } else {
      places[direction] = size;
      sum.directions[size] = direction;
      sum.values[size] = term;
      sum.size = size + 1;
    }
  }

  /** Entries of one direction may cancel, which they must do before an infinity meets them. */
  private SparsePass plusMerged(double partial, SparseRow row) {
    SparseRow soFar = new SparseRow();
    into(soFar);
    settle(row);
    return plus(1, soFar).plus(partial, row);
  }

  /** Notes the derivative of a result's partial by a source. Only a tape has use for that. */
  public void curve(SparseRow result, SparseRow partial, SparseRow source) {}

  /** Multiplies the sum. */
  public SparsePass times(double partial) {
    double[] values = sum.values;
    for (int i = 0; i < sum.size; i++) {
      values[i] = Chain.times(partial, values[i]);
    }
    return this;
  }

  /** Stores the sum in a row, and starts a new one. */
  public void into(SparseRow target) {
    sum.distinct = sum.size;
    set(target, sum);
    sum.size = 0;
  }

  /**
   * Adds the sum to a row, and starts a new one. Entries are only appended, and merged once the row
   * has doubled, so that a total of n terms takes linear time.
   */
  public void onto(SparseRow target) {
    merges++;
    mergedEntries += 2L * sum.size;
    int size = target.size;
    target.reserve(size + sum.size);
    for (int i = 0; i < sum.size; i++) {
      target.directions[size + i] = sum.directions[i];
      target.values[size + i] = sum.values[i];
    }
    target.size = size + sum.size;
    sum.size = 0;
    if (target.size > 2 * target.distinct + 8) {
      settle(target);
    }
  }

  @Override
  void settle(SparseRow row) {
    if (!row.isMerged()) {
      plus(1, row).into(row);
    }
  }

  @Override
  void settleAll(SparseRow[] rows) {
    for (SparseRow row : rows) {
      settle(row);
    }
  }

  @Override
  public void start() {
    super.start();
    sum.clear();
    merges = 0;
    mergedEntries = 0;
  }

  @Override
  void resize() {
    places = new int[directions()];
    sum.reserve(directions());
  }

  @Override
  SparseRow newRow() {
    return new SparseRow();
  }

  @Override
  SparseRow[] newLeaf(int length) {
    SparseRow[] leaf = new SparseRow[length];
    Arrays.setAll(leaf, i -> new SparseRow());
    return leaf;
  }

  @Override
  SparseDerivatives newMatrix() {
    return SparseDerivatives.zeros(0, 0);
  }

  @Override
  long bytesPerElement() {
    return 128;
  }

  @Override
  public void clear(SparseRow row) {
    row.clear();
  }

  @Override
  public void set(SparseRow target, SparseRow source) {
    merges++;
    mergedEntries += source.size;
    target.set(source);
  }

  @Override
  void add(SparseRow[] target, int i, double partial, SparseRow[] source, int j) {
    plus(partial, source[j]).onto(target[i]);
  }

  @Override
  double norm(SparseRow[] leaf, int i) {
    settle(leaf[i]);
    return Arrays.stream(leaf[i].values, 0, leaf[i].size).map(Math::abs).reduce(0, Math::max);
  }
}
