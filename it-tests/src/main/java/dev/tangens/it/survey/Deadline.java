package dev.tangens.it.survey;

/** Runs code that may never end. */
final class Deadline {
  private static final long MILLISECONDS = 5_000;

  private Deadline() {}

  /** Waits a while for {@code task}, and then leaves it behind on a daemon thread. */
  static void run(Runnable task) throws InterruptedException {
    var thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    thread.join(MILLISECONDS);
    thread.interrupt();
  }

  /** Tells a task that nobody waits for it any more. */
  static boolean hasPassed() {
    return Thread.currentThread().isInterrupted();
  }
}
