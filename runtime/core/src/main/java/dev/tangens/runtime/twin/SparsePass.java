package dev.tangens.runtime.twin;

import dev.tangens.runtime.SparseDerivatives;
import dev.tangens.runtime.Workspace;
import dev.tangens.runtime.storage.Holders;
import dev.tangens.runtime.storage.SparseRow;
import java.util.Arrays;
import java.util.Objects;

/**
 * A call in many directions, with few entries stored. A linear statement is a chain of {@link
 * #plus} that ends in {@link #into} or {@link #onto}. A short one may be a single {@code sum},
 * which needs no merging if its rows have one entry each, as those of inputs mostly do.
 */
public sealed class SparsePass extends RowPass<SparseRow, SparseDerivatives> permits TapePass {
  // Merging a short row at every doubling would cost more than the entries that it saves.
  private static final int SLACK = 24;

  // A tape must see every term.
  private final boolean merging = getClass() == SparsePass.class;
  private final SparseRow zero = new SparseRow();

  // The terms of the sum so far, in which a direction may come more than once.
  private int[] termDirections = {};
  private double[] termValues = {};
  private int terms;

  // How many leading terms are distinct and have their places noted.
  private int merged;

  // A bit for each term that came alone. As many bits as terms means that none repeats.
  private long seen;

  // For each direction its place in the row that is being merged. A place is valid only if the
  // entry points back, so nothing needs clearing (Briggs and Torczon's sparse set).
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

  /** Stores a multiple of a row. */
  public final void sum(SparseRow target, double a, SparseRow p) {
    if (!merging || !p.isMerged()) {
      plus(a, p).into(target);
      return;
    }
    int size = p.size;
    open(target, size);
    for (int i = 0; i < size; i++) {
      target.directions[i] = p.directions[i];
      target.values[i] = Chain.times(a, p.values[i]);
    }
  }

  /** Stores a sum of two multiples. */
  public final void sum(SparseRow target, double a, SparseRow p, double b, SparseRow q) {
    if (merging && Long.bitCount(bit(p, target) | bit(q, target)) == 2) {
      open(target, 2);
      put(target, 1, b, q);
      put(target, 0, a, p);
    } else {
      plus(a, p).plus(b, q).into(target);
    }
  }

  /** Stores a sum of three multiples. */
  public final void sum(
      SparseRow target, double a, SparseRow p, double b, SparseRow q, double c, SparseRow r) {
    if (merging && Long.bitCount(bit(p, target) | bit(q, target) | bit(r, target)) == 3) {
      open(target, 3);
      put(target, 2, c, r);
      put(target, 1, b, q);
      put(target, 0, a, p);
    } else {
      plus(a, p).plus(b, q).plus(c, r).into(target);
    }
  }

  /** Stores a sum of four multiples. */
  public final void sum(
      SparseRow target,
      double a,
      SparseRow p,
      double b,
      SparseRow q,
      double c,
      SparseRow r,
      double d,
      SparseRow s) {
    if (merging
        && Long.bitCount(bit(p, target) | bit(q, target) | bit(r, target) | bit(s, target)) == 4) {
      open(target, 4);
      put(target, 3, d, s);
      put(target, 2, c, r);
      put(target, 1, b, q);
      put(target, 0, a, p);
    } else {
      plus(a, p).plus(b, q).plus(c, r).plus(d, s).into(target);
    }
  }

  /** Stores a sum of five multiples. */
  public final void sum(
      SparseRow target,
      double a,
      SparseRow p,
      double b,
      SparseRow q,
      double c,
      SparseRow r,
      double d,
      SparseRow s,
      double e,
      SparseRow t) {
    if (merging
        && Long.bitCount(
                bit(p, target) | bit(q, target) | bit(r, target) | bit(s, target) | bit(t, target))
            == 5) {
      open(target, 5);
      put(target, 4, e, t);
      put(target, 3, d, s);
      put(target, 2, c, r);
      put(target, 1, b, q);
      put(target, 0, a, p);
    } else {
      plus(a, p).plus(b, q).plus(c, r).plus(d, s).plus(e, t).into(target);
    }
  }

  /** Stores a sum of six multiples. */
  public final void sum(
      SparseRow target,
      double a,
      SparseRow p,
      double b,
      SparseRow q,
      double c,
      SparseRow r,
      double d,
      SparseRow s,
      double e,
      SparseRow t,
      double f,
      SparseRow u) {
    if (merging
        && Long.bitCount(
                bit(p, target)
                    | bit(q, target)
                    | bit(r, target)
                    | bit(s, target)
                    | bit(t, target)
                    | bit(u, target))
            == 6) {
      open(target, 6);
      put(target, 5, f, u);
      put(target, 4, e, t);
      put(target, 3, d, s);
      put(target, 2, c, r);
      put(target, 1, b, q);
      put(target, 0, a, p);
    } else {
      plus(a, p).plus(b, q).plus(c, r).plus(d, s).plus(e, t).plus(f, u).into(target);
    }
  }

  /** Returns a row's {@link #bit(int)} if it has one entry that the sum will not overwrite. */
  private static long bit(SparseRow row, SparseRow target) {
    return row.size == 1 && row != target ? bit(row.directions[0]) : 0;
  }

  /** Hashes, since the directions in a stencil often differ by a power of two. */
  private static long bit(int direction) {
    return 1L << ((direction * 0x9E3779B9) >>> 26);
  }

  private void open(SparseRow target, int size) {
    merges++;
    mergedEntries += size;
    target.reserve(size);
    target.size = size;
    target.distinct = size;
  }

  private static void put(SparseRow target, int at, double partial, SparseRow source) {
    target.directions[at] = source.directions[0];
    target.values[at] = Chain.times(partial, source.values[0]);
  }

  /** Adds a multiple of a row to the sum. */
  public SparsePass plus(double partial, SparseRow row) {
    // For one entry, setting up a loop costs more than the work.
    if (row.size == 1 && terms < termValues.length) {
      int direction = row.directions[0];
      termDirections[terms] = direction;
      termValues[terms++] = Chain.times(partial, row.values[0]);
      seen |= bit(direction);
    } else if (row.size != 0) {
      plusAll(partial, row);
    }
    return this;
  }

  private void plusAll(double partial, SparseRow row) {
    if (!row.isMerged() && !Double.isFinite(partial)) {
      // Entries of one direction may cancel, which they must do before an infinity meets them.
      settle(row);
      merged = 0;
    }
    if (merged != terms) {
      terms = merge(termDirections, termValues, terms);
    }
    int[] directions = termDirections;
    double[] values = termValues;
    int size = terms;
    for (int i = 0; i < row.size; i++) {
      size = add(directions, values, size, row.directions[i], Chain.times(partial, row.values[i]));
    }
    terms = size;
    merged = size;
  }

  /** Adds up, in place, the entries that share a direction, and returns how many are left. */
  private int merge(int[] directions, double[] values, int size) {
    int distinct = 0;
    for (int i = 0; i < size; i++) {
      distinct = add(directions, values, distinct, directions[i], values[i]);
    }
    return distinct;
  }

  /** Adds to the entries whose places are known, and returns how many there are now. */
  private int add(int[] directions, double[] values, int size, int direction, double term) {
    int place = places[direction];
    if (place < size && directions[place] == direction) {
      values[place] += term;
      return size;
    }
    places[direction] = size;
    directions[size] = direction;
    values[size] = term;
    return size + 1;
  }

  private void mergeTerms() {
    if (merged != terms && (merged != 0 || Long.bitCount(seen) != terms)) {
      terms = merge(termDirections, termValues, terms);
      merged = terms;
    }
  }

  private void moveTerms(SparseRow target, int at) {
    target.write(at, termDirections, termValues, terms);
    terms = 0;
    merged = 0;
    seen = 0;
  }

  /** Notes the derivative of a result's partial by a source. Only a tape has use for that. */
  public void curve(SparseRow result, SparseRow partial, SparseRow source) {}

  /** Multiplies the sum. */
  public SparsePass times(double partial) {
    mergeTerms();
    for (int i = 0; i < terms; i++) {
      termValues[i] = Chain.times(partial, termValues[i]);
    }
    return this;
  }

  /** Stores the sum in a row, and starts a new one. */
  public void into(SparseRow target) {
    mergeTerms();
    merges++;
    mergedEntries += terms;
    target.distinct = terms;
    moveTerms(target, 0);
  }

  /**
   * Adds the sum to a row, and starts a new one. Entries are only appended, and merged once the row
   * has doubled, so that a total of n terms takes linear time.
   */
  public void onto(SparseRow target) {
    merges++;
    mergedEntries += 2L * terms;
    moveTerms(target, target.size);
    if (target.size > 2 * target.distinct + SLACK) {
      settle(target);
    }
  }

  @Override
  void settle(SparseRow row) {
    if (!row.isMerged()) {
      merges++;
      row.size = merge(row.directions, row.values, row.size);
      row.distinct = row.size;
      mergedEntries += row.size;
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
    terms = 0;
    merged = 0;
    seen = 0;
    merges = 0;
    mergedEntries = 0;
  }

  @Override
  void resize() {
    places = new int[directions()];
    termDirections = new int[directions() + SLACK];
    termValues = new double[directions() + SLACK];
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
    return largest(leaf[i].values, leaf[i].size);
  }
}
