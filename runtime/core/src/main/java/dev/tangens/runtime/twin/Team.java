package dev.tangens.runtime.twin;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/**
 * Threads that each run a whole adjoint on memory of their own, and share out the terms of its
 * sums. Who takes a term depends only on its number, so every run gives the same result.
 */
final class Team {
  private static final int LONGEST_BLOCK = 1024;
  private static final int MOST_WAITING = 1 << 16;
  private static final int SPINS = 1 << 14;

  private static final Executor THREADS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "tangens-gradient");
            thread.setDaemon(true);
            return thread;
          });

  private final Member[] members;
  private final AtomicLong arrivals = new AtomicLong();
  private final AtomicInteger running = new AtomicInteger();
  private volatile boolean failed;

  /** The block of terms whose addends are next to join the sum. */
  private volatile long turn;

  /** Changed only by the thread whose turn it is. */
  private double sum;

  /** Takes a pass for each thread, and the call that the thread of a given number makes. */
  Team(List<AdjointPass> passes, IntConsumer call) {
    members = new Member[passes.size()];
    Arrays.setAll(members, i -> new Member(i, passes.get(i).terms, call));
  }

  int size() {
    return members.length;
  }

  /** Makes all the calls, the first on this thread, and returns whether none of them threw. */
  boolean run() {
    failed = false;
    arrivals.set(0);
    for (int i = members.length - 1; i >= 0; i--) {
      running.incrementAndGet();
      if (i == 0) {
        members[0].run();
      } else {
        start(members[i]);
      }
    }
    for (int waits = 0; running.get() > 0; waits++) {
      pause(waits);
    }
    return !failed;
  }

  private void start(Member member) {
    try {
      THREADS.execute(member);
    } catch (RuntimeException | OutOfMemoryError e) {
      failed = true;
      running.decrementAndGet();
    }
  }

  private static void pause(int waits) {
    if (waits < SPINS) {
      Thread.onSpinWait();
    } else {
      LockSupport.parkNanos(50_000);
    }
  }

  /** One thread's part. Terms go round in blocks, which grow as the loop turns out to be long. */
  final class Member implements Runnable {
    private final int index;
    private final Terms terms;
    private final IntConsumer call;
    private long meetings;
    private long term;
    private long block;
    private long blockEnd;
    private boolean mine;
    private double offered;

    /** The addends of finished blocks that wait for their turn, and those of the open block. */
    private double[] addends = new double[64];

    private int count;
    private int[] ends = new int[64];
    private int waiting;
    private long firstWaiting;

    Member(int index, Terms terms, IntConsumer call) {
      this.index = index;
      this.terms = terms;
      this.call = call;
    }

    @Override
    public void run() {
      meetings = 0;
      terms.member = this;
      try {
        call.accept(index);
      } catch (Throwable e) {
        // One thread alone will throw it again, or the one that the original throws first.
        failed = true;
      } finally {
        terms.member = null;
        running.decrementAndGet();
      }
    }

    private void await(int waits) {
      if (failed) {
        throw new Retry(Retry.Without.THREADS);
      }
      pause(waits);
    }

    private void meet() {
      arrivals.incrementAndGet();
      meetings += members.length;
      for (int waits = 0; arrivals.get() < meetings; waits++) {
        await(waits);
      }
    }

    void begin(double start) {
      term = 0;
      block = -1;
      blockEnd = 0;
      mine = false;
      count = 0;
      waiting = 0;
      firstWaiting = index;
      if (index == 0) {
        sum = start;
        turn = 0;
      }
      meet();
    }

    boolean takes() {
      if (term++ == blockEnd) {
        close(count > MOST_WAITING);
        block++;
        blockEnd += Math.min(LONGEST_BLOCK, 1 + block / members.length / 4);
        mine = block % members.length == index;
      }
      return mine;
    }

    void add(double addend) {
      if (count == addends.length) {
        addends = Arrays.copyOf(addends, 2 * count);
      }
      addends[count++] = addend;
    }

    /** Ends a block, and adds to the sum those whose turn has come, or else waits for all. */
    private void close(boolean all) {
      if (mine) {
        ends = waiting == ends.length ? Arrays.copyOf(ends, 2 * waiting) : ends;
        ends[waiting++] = count;
      }
      int done = 0;
      int added = 0;
      for (int waits = 0; done < waiting && (all || turn == firstWaiting); waits++) {
        if (turn != firstWaiting) {
          await(waits);
          continue;
        }
        double total = sum;
        for (; added < ends[done]; added++) {
          total += addends[added];
        }
        sum = total;
        turn = firstWaiting + 1;
        firstWaiting += members.length;
        done++;
        waits = 0;
      }
      if (done > 0) {
        System.arraycopy(addends, added, addends, 0, count -= added);
        waiting -= done;
        for (int i = 0; i < waiting; i++) {
          ends[i] = ends[done + i] - added;
        }
      }
    }

    double total() {
      close(true);
      meet();
      double total = sum;
      for (int other = 1; index == 0 && other < members.length; other++) {
        takeAdjoints(members[other].terms);
      }
      meet();
      return total;
    }

    private void takeAdjoints(Terms other) {
      if (other.common != terms.common) {
        throw new Retry(Retry.Without.THREADS);
      }
      for (int place = -1; place < terms.common; place++) {
        double[] own = terms.leaf(place);
        double[] theirs = other.leaf(place);
        for (int i = 0; own != null && theirs != null && i < own.length; i++) {
          own[i] += theirs[i];
        }
      }
    }

    double gather(double adjoint) {
      offered = adjoint;
      meet();
      double total = 0;
      for (Member member : members) {
        total += member.offered;
      }
      meet();
      return total;
    }
  }
}
