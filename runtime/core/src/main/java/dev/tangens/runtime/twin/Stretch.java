package dev.tangens.runtime.twin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A checkpoint in a loop, and the steps that follow it. */
final class Stretch {
  static final int BYTES = 128;

  final Object course;
  final long step;
  final Snapshot values;

  /** The shadows that refer to others, and so may change in the forward sweep. */
  final Snapshot rows = new Snapshot();

  private final double[] numbers;
  private final List<@Nullable Object[]> references;
  private Journal.Page page = new Journal.Page(0, new ObjectJournal.Cursor());

  SavingPass.Extent extent = new SavingPass.Extent(0, 0, 0, 0);
  long firstShadow;
  long used;
  int madeOnDemand;
  int firstShared;
  boolean isFirstRun;

  /** How many dropped stretches lie below it. */
  int below;

  long steps;
  long endShadow;
  long checksum;
  long bytes;

  /** How many stretches have been joined to make it. */
  int parts = 1;

  /** The shadows that these steps made and later ones use, by their numbers. */
  Map<Long, Object> outlasting = Map.of();

  /** All shadows that later steps may use. */
  Set<Object> live = Set.of();

  /** Those that these steps let later code find by identity, whatever the loop still refers to. */
  Set<Object> shared = Set.of();

  /** Takes the loop's variables as generated code lists them, and a copy of what they lead to. */
  Stretch(
      Object course,
      long step,
      double[] numbers,
      List<@Nullable Object[]> references,
      Snapshot values) {
    this.course = course;
    this.step = step;
    this.numbers = numbers;
    this.references = references;
    this.values = values;
  }

  static Set<Object> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<>());
  }

  /** Returns all that some shadows lead to. */
  static Set<Object> reached(List<@Nullable Object> shadows) {
    Set<Object> seen = identitySet();
    for (List<@Nullable Object> pending = new ArrayList<>(shadows); !pending.isEmpty(); ) {
      Object shadow = pending.remove(pending.size() - 1);
      if (shadow != null && seen.add(shadow)) {
        if (shadow instanceof Fields<?> fields) {
          pending.add(fields.references);
        } else if (shadow instanceof Object[] inner) {
          pending.addAll(Arrays.asList(inner));
        }
      }
    }
    return seen;
  }

  void keepRows(List<@Nullable Object> shadows, @Nullable Stretch earlier) {
    for (Object shadow : reached(shadows)) {
      if (shadow instanceof Object[]) {
        rows.keep(shadow, earlier == null ? null : earlier.rows);
      }
    }
  }

  /** Notes the state of the pass before the first step. */
  void start(AdjointPass pass, int dropped, boolean firstRun) {
    extent = pass.extent();
    firstShadow = pass.pool.count;
    used = pass.used();
    madeOnDemand = pass.madeOnDemand();
    firstShared = pass.checkpoints.shared.size();
    page = pass.journal().open();
    below = dropped;
    isFirstRun = firstRun;
  }

  /** Takes in the steps of another, if they follow at once. */
  boolean absorb(Stretch next) {
    if (course != next.course || extent.size() != next.extent.size() || step + steps != next.step) {
      return false;
    }
    parts += next.parts;
    steps += next.steps;
    checksum += next.checksum;
    endShadow = next.endShadow;
    live = next.live;
    outlasting.putAll(next.outlasting);
    shared.addAll(next.shared);
    outlasting.values().removeIf(shadow -> !live.contains(shadow) && !shared.contains(shadow));
    return true;
  }

  /** Returns the memory that this keeps, beyond what an earlier one does. */
  long bytesBeyond(@Nullable Stretch earlier) {
    return BYTES
        + 8L * (numbers.length + live.size() + shared.size())
        + values.bytesBeyond(earlier == null ? null : earlier.values)
        + rows.bytesBeyond(earlier == null ? null : earlier.rows);
  }

  /** Puts all back as it was before the first step, with the loop's variables on the tape. */
  void putBack(AdjointPass pass) {
    pass.cutBack(extent);
    pass.pool.replay(firstShadow, endShadow, outlasting);
    pass.journal().replay(page);
    values.putBack();
    rows.putBack();
    pass.saveRange(numbers, 0, numbers.length);
    references.stream().map(values::withStandIns).flatMap(Stream::of).forEach(pass::save);
  }
}
