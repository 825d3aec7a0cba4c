package dev.tangens.runtime.twin;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the calls with side effects have returned since a loop's first checkpoint. A second run of
 * its steps reads that here, and leaves the calls out.
 */
public final class Journal {
  private final SavingPass pass;
  private long[] numbers = {};
  private ObjectJournal objects = new ObjectJournal();
  private int numberCount;
  private int nextNumber;
  private ObjectJournal.Cursor nextObject = objects.end;
  private long bytes;
  private boolean recording;
  private boolean replaying;

  /** The most memory that it has taken in this call. */
  long mostBytes;

  /** A place in the journal. */
  record Page(int numbers, ObjectJournal.Cursor objects) {}

  Journal(SavingPass pass) {
    this.pass = pass;
  }

  /** Returns the present place. All from here on is recorded, if this is the first run. */
  Page open() {
    recording = true;
    return replaying
        ? new Page(nextNumber, nextObject.copy())
        : new Page(numberCount, objects.end.copy());
  }

  void replay(Page from) {
    replaying = true;
    nextNumber = from.numbers();
    nextObject = from.objects().copy();
  }

  /** Returns whether some loop has taken a checkpoint. */
  boolean isRecording() {
    return recording;
  }

  private void take(long more) {
    bytes += more;
    mostBytes = Math.max(mostBytes, bytes);
    pass.reserved += more;
    pass.makeRoom(0);
  }

  void resume() {
    replaying = false;
  }

  void clear() {
    if (!recording) {
      return;
    }
    pass.reserved -= bytes;
    bytes = 0;
    numbers = numbers.length == 0 ? numbers : new long[0];
    objects = new ObjectJournal();
    nextObject = objects.end;
    numberCount = 0;
    recording = false;
    replaying = false;
  }

  /** Returns whether steps are running for the second time. */
  public boolean isRerun() {
    return replaying;
  }

  /** Notes a result, and returns it. */
  public long remember(long value) {
    if (recording) {
      if (numberCount == numbers.length) {
        int more = numberCount / 4 + 4;
        take(8L * more);
        numbers = Arrays.copyOf(numbers, numberCount + more);
      }
      numbers[numberCount++] = value;
    }
    return value;
  }

  /** Notes a result, and returns it. */
  public int remember(int value) {
    return (int) remember((long) value);
  }

  /** Notes a result, and returns it. */
  public double remember(double value) {
    remember(Double.doubleToRawLongBits(value));
    return value;
  }

  /** Notes a result, and returns it. */
  public boolean remember(boolean value) {
    return remember(value ? 1L : 0L) != 0;
  }

  /** Notes the result of the call with some number, and returns it. */
  public @Nullable Object remember(@Nullable Object value, int site) {
    if (recording && objects.add(value, site)) {
      take(ObjectJournal.BYTES_PER_CHANGE);
    }
    return value;
  }

  /** Returns the next result. */
  public long recallLong() {
    if (nextNumber == numberCount) {
      throw new Retry(Retry.Without.CHECKPOINTS);
    }
    return numbers[nextNumber++];
  }

  /** Returns the next result. */
  public int recallInt() {
    return (int) recallLong();
  }

  /** Returns the next result. */
  public double recallDouble() {
    return Double.longBitsToDouble(recallLong());
  }

  /** Returns the next result. */
  public boolean recallBoolean() {
    return recallLong() != 0;
  }

  /** Returns the next result, which is that of the call with some number. */
  public @Nullable Object recall(int site) {
    return objects.next(nextObject, site);
  }
}
