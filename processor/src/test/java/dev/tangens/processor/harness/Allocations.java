package dev.tangens.processor.harness;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Counts the bytes that a piece of code allocates. */
public final class Allocations {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private Allocations() {}

  /**
   * Returns the bytes of one call once storage has grown to fit. The calls are too few for escape
   * analysis to hide an allocation, and the least count leaves out the JVM's own one-off work.
   */
  public static long bytesPerCall(Runnable call) {
    for (int i = 0; i < 5; i++) {
      call.run();
    }
    long least = Long.MAX_VALUE;
    for (int i = 0; i < 3; i++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      for (int repeat = 0; repeat < 8; repeat++) {
        call.run();
      }
      least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
    }
    return least / 8;
  }
}
