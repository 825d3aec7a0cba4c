package dev.tangens.runtime.twin;

import dev.tangens.runtime.storage.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The stretches of loops that one call of an adjoint has dropped from its tape, last on top. Each
 * starts at a checkpoint. If those take too much room, every other one goes, and running a stretch
 * again then takes checkpoints of its own. See Griewank and Walther, ACM TOMS 26(1), 2000.
 */
public final class Checkpoints {
  /** A stretch may take this part of the free room, and so may the checkpoints of a loop. */
  private static final int SHARE = 3;

  /** The part for the steps before the first checkpoint, once a call is known to need some. */
  private static final int SMALL_SHARE = 16;

  /** The part that is left when a call with side effects takes its first. */
  private static final int LAST_SHARE = 4;

  /** A shorter stretch stays in the cache, but must be worth its checkpoint. */
  private static final long SHORTEST = 1 << 20;

  private static final int BYTES_PER_BYTE_COPIED = 64;

  /** Shadows that are found by identity outlast their steps, which must save far more to pay. */
  private static final int BYTES_PER_SHARED = 1024;

  /** One run of a loop, from its first checkpoint on. */
  private final class Course {
    /** A second run of some of its steps is a course of its own, under the same name. */
    final Object name;

    final long room = pass.room();
    final int base = dropped.size();
    final long firstShadow = pass.pool.count;

    /** Shadows that the loop has stored others in. Later code may use them, even if it does not. */
    final Set<Object> written = Stretch.identitySet();

    @Nullable Stretch open;
    int stride = 1;
    long due = Long.MAX_VALUE;

    Course(@Nullable Object name) {
      this.name = name == null ? this : name;
    }
  }

  final Journal journal;

  /** The shadows that have been given an identity since the first checkpoint. */
  final List<Object> shared = new ArrayList<>();

  private final AdjointPass pass;
  private final List<Stretch> dropped = new ArrayList<>();
  private @Nullable Stretch rerun;
  private @Nullable Snapshot present;
  private Budget budget = new Budget(1, 1);
  private boolean needed;

  /** Why some steps of this call have stayed on the tape, in words that can follow "since". */
  private @Nullable String obstacle;

  /** Whether the method may have side effects, so that steps which stray are an error. */
  boolean hasEffects;

  /** Whether some of those may change what steps read, where no checkpoint sees it. */
  boolean mayStray;

  /** Whether steps have turned out to run otherwise the second time. */
  boolean forbidden;

  /** How many stretches this call has run again. */
  long reruns;

  Checkpoints(AdjointPass pass) {
    this.pass = pass;
    this.journal = new Journal(pass);
  }

  void begin(Budget given) {
    needed = reruns > 0 && given.bytes() <= budget.bytes();
    budget = given;
    reruns = 0;
    hasEffects = false;
    mayStray = false;
    obstacle = forbidden ? "they once ran differently from a checkpoint" : null;
    journal.mostBytes = 0;
  }

  /** Returns what has kept checkpoints from bounding the memory of this call, if anything has. */
  @Nullable String hindrance() {
    if (obstacle != null) {
      return "steps of a loop stayed on the tape, since " + obstacle;
    }
    return journal.mostBytes > budget.bytes() / SMALL_SHARE
        ? "the results of a loop's calls with side effects took " + journal.mostBytes + " bytes"
        : null;
  }

  /**
   * Returns how many bytes may be used before a loop's next checkpoint. It has no course at first.
   */
  public long due(@Nullable Object course) {
    if (course != null) {
      return ((Course) course).due;
    }
    if (forbidden) {
      return Long.MAX_VALUE;
    }
    long room = pass.room();
    // Straying is an error here, which is not worth the risk while the tape has room.
    boolean waits = mayStray && !needed && !journal.isRecording() && budget.stretch() > 0;
    return pass.used()
        + (waits
            ? room - room / LAST_SHARE
            : Math.min(budget.stretch(), needed ? room / SMALL_SHARE : room / SHARE));
  }

  void noteShared(Object shadow) {
    if (journal.isRecording()) {
      shared.add(shadow);
    }
  }

  /** Returns the course of a second run of some steps. A single stretch has fitted before. */
  public Object courseAgain() {
    Stretch stretch = Objects.requireNonNull(rerun);
    Course course = new Course(stretch.course);
    course.due = stretch.parts == 1 ? Long.MAX_VALUE : -1;
    return course;
  }

  /**
   * Takes a checkpoint at the start of a step if it can, drops the steps since the one before, and
   * returns the loop's course.
   *
   * @param count how many places on the tape the loop's numbers have just been saved in
   * @param constants its variables that lead to nothing that changes
   * @param statics the static fields that it reads
   */
  public Object checkpoint(
      @Nullable Object given,
      long step,
      int count,
      @Nullable Object[] constants,
      @Nullable Object[] values,
      @Nullable Object[] statics,
      @Nullable Object[] shadows) {
    double[] numbers = pass.takeFrom(pass.top() - count);
    Course course = given == null ? new Course(null) : (Course) given;
    Stretch open = course.open;
    Snapshot snapshot = Snapshot.of(values, statics, open == null ? null : open.values);
    long size =
        snapshot == null ? Long.MAX_VALUE : snapshot.bytesBeyond(null) + 8L * count + Stretch.BYTES;
    course.due = Long.MAX_VALUE;
    if (snapshot == null || size > course.room / SHARE) {
      obstacle =
          snapshot == null
              ? "its state has something that cannot be copied, such as an iterator"
              : "a copy of its state is too large for the limit";
      return course;
    }
    List<@Nullable Object> roots = new ArrayList<>(Arrays.asList(shadows));
    snapshot.objects().forEach(value -> roots.add(pass.shadows().get(value)));
    Stretch next =
        new Stretch(course.name, step, numbers, List.of(constants, values, shadows), snapshot);
    next.keepRows(roots, open);
    if (open != null) {
      open.rows.objects().stream().filter(open.rows::hasChanged).forEach(course.written::add);
      roots.addAll(course.written);
      roots.addAll(pass.pool.wanted());
      List<Object> recent = shared.subList(open.firstShared, shared.size());
      if (open.madeOnDemand != pass.madeOnDemand()) {
        // A second run would find those shadows, and so number its own differently.
        obstacle = "they gave derivatives to objects that the method did not make";
      } else if (budget.stretch() > 0
          && (long) BYTES_PER_SHARED * recent.size() > pass.used() - open.used) {
        obstacle = "they put many numbers or objects that have derivatives into collections";
      } else {
        open.shared = Stretch.reached(new ArrayList<>(recent));
        roots.addAll(recent);
        drop(course, step, Stretch.reached(roots));
      }
    }
    next.start(pass, dropped.size(), rerun == null);
    course.open = next;
    long worthwhile = Math.max(SHORTEST, BYTES_PER_BYTE_COPIED * size);
    course.due =
        pass.used() + Math.min(Math.min(budget.stretch(), course.room / SHARE), worthwhile);
    return course;
  }

  private void drop(Course course, long step, Set<Object> live) {
    Stretch stretch = Objects.requireNonNull(course.open);
    stretch.checksum = checksum(stretch);
    while (dropped.size() > stretch.below) {
      pop();
    }
    pass.cutBack(stretch.extent);
    stretch.steps = step - stretch.step;
    stretch.endShadow = pass.pool.count;
    stretch.outlasting = pass.pool.retain(course.firstShadow, stretch.firstShadow, live);
    stretch.live = live;
    push(stretch, course);
    List<Stretch> own = dropped.subList(course.base, dropped.size());
    long bytes = own.stream().mapToLong(each -> each.bytes).sum();
    if (bytes > course.room / SHARE && own.size() > 2) {
      course.stride = (int) Math.min(2L * course.stride, Integer.MAX_VALUE / 2);
      List<Stretch> all = List.copyOf(own);
      all.forEach(unused -> pop());
      all.forEach(each -> push(each, course));
    }
    pass.makeRoom(0);
  }

  /** Covers all that was saved since a checkpoint, whether or not it is still on the tape. */
  private long checksum(Stretch stretch) {
    return pass.checksum(stretch.extent)
        + dropped.stream().skip(stretch.below).mapToLong(each -> each.checksum).sum();
  }

  /** Adds a stretch, or makes it a part of the one before. */
  private void push(Stretch stretch, Course course) {
    Stretch top = dropped.size() > course.base ? dropped.get(dropped.size() - 1) : null;
    if (top != null && top.parts + stretch.parts <= course.stride && top.absorb(stretch)) {
      return;
    }
    stretch.below = dropped.size();
    stretch.bytes = stretch.bytesBeyond(top);
    pass.reserved += stretch.bytes;
    dropped.add(stretch);
  }

  private Stretch pop() {
    Stretch top = dropped.remove(dropped.size() - 1);
    pass.reserved -= top.bytes;
    return top;
  }

  /** Returns whether the backward sweep of a loop has come to steps that are not on the tape. */
  public boolean isSpent(@Nullable Object course) {
    if (course == null || dropped.isEmpty()) {
      return false;
    }
    Stretch top = dropped.get(dropped.size() - 1);
    return top.course == ((Course) course).name && top.extent.size() == pass.size();
  }

  /** Winds the heap back to before those steps, saves their variables, and returns their count. */
  public long rerun() {
    Stretch stretch = pop();
    rerun = stretch;
    reruns++;
    if (stretch.isFirstRun) {
      present = present == null ? new Snapshot() : present;
      present.keepIfAbsent(stretch.values);
      present.keepIfAbsent(stretch.rows);
    }
    stretch.putBack(pass);
    return stretch.steps;
  }

  /** Checks that the steps have run as before, and goes on with the backward sweep. */
  public void resume() {
    Stretch stretch = Objects.requireNonNull(rerun);
    if (stretch.endShadow != pass.pool.count || stretch.checksum != checksum(stretch)) {
      throw strayed();
    }
    rerun = null;
    journal.resume();
    pass.pool.endReplay();
  }

  /** Returns what to throw if steps take another way the second time. */
  public Error strayed() {
    return new Retry(Retry.Without.CHECKPOINTS);
  }

  /** Returns whether steps are running again, so that an exception is not the method's own. */
  boolean isRerunning() {
    return rerun != null;
  }

  /** Leaves the heap as the forward sweep left it. */
  void settle() {
    if (present != null) {
      present.putBack();
      present = null;
    }
    if (dropped.isEmpty()) {
      journal.clear();
      shared.clear();
    }
  }

  /** Ends the call, however it went. */
  void end() {
    rerun = null;
    dropped.clear();
    settle();
  }
}
