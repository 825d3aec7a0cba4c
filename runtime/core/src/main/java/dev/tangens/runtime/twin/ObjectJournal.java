package dev.tangens.runtime.twin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The objects in a {@link Journal}. A place in the code, such as a look-up of a setting, often
 * gives the same one in every step, so only the changes are kept.
 */
final class ObjectJournal {
  static final int BYTES_PER_CHANGE = 48;

  private record Change(long time, @Nullable Object value) {}

  /** A place in the sequence. */
  static final class Cursor {
    private long time;
    private int changes;

    /** What each site gave last. */
    private @Nullable Object[] latest = {};

    Cursor copy() {
      Cursor copy = new Cursor();
      copy.time = time;
      copy.changes = changes;
      copy.latest = latest.clone();
      return copy;
    }

    private @Nullable Object at(int site) {
      return site < latest.length ? latest[site] : null;
    }

    private void change(int site, @Nullable Object value) {
      latest = site < latest.length ? latest : Arrays.copyOf(latest, site + 1);
      latest[site] = value;
      changes++;
    }
  }

  final Cursor end = new Cursor();
  private final List<Change> changes = new ArrayList<>();

  /** Adds what a site gave, and returns whether that takes memory. */
  @SuppressWarnings("ReferenceEquality") // An equal object has another shadow.
  boolean add(@Nullable Object value, int site) {
    boolean changed = value != end.at(site);
    if (changed) {
      changes.add(new Change(end.time, value));
      end.change(site, value);
    }
    end.time++;
    return changed;
  }

  /** Returns the object at a cursor, and moves that on. */
  @Nullable Object next(Cursor cursor, int site) {
    if (cursor.time == end.time) {
      throw new Retry(Retry.Without.CHECKPOINTS);
    }
    if (cursor.changes < changes.size() && changes.get(cursor.changes).time == cursor.time) {
      cursor.change(site, changes.get(cursor.changes).value);
    }
    cursor.time++;
    return cursor.at(site);
  }
}
