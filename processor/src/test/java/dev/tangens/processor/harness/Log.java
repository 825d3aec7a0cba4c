package dev.tangens.processor.harness;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Collects a logger's messages until it is closed, and keeps them off the console. */
public final class Log extends Handler implements AutoCloseable {
  private final Logger logger;
  private final Queue<LogRecord> records = new ConcurrentLinkedQueue<>();

  Log(String name) {
    logger = Logger.getLogger(name);
    logger.setUseParentHandlers(false);
    logger.addHandler(this);
  }

  public static Log ofTwins(Method method) {
    return new Log(method.getDeclaringClass().getName().replace('$', '_') + "Tangents");
  }

  List<String> messages() {
    return records.stream().map(LogRecord::getMessage).toList();
  }

  /** Returns whether a check passes. It may only fail if this thread has logged the warning. */
  public boolean passesOrHasWarned(String warning, Runnable check) {
    try {
      check.run();
      return true;
    } catch (AssertionError failure) {
      // A new record is stamped with the current thread.
      long thread = new LogRecord(Level.ALL, "").getLongThreadID();
      if (records.stream()
          .noneMatch(
              each -> each.getLongThreadID() == thread && each.getMessage().contains(warning))) {
        throw failure;
      }
      return false;
    }
  }

  @Override
  public void publish(LogRecord record) {
    records.add(record);
  }

  @Override
  public void flush() {}

  @Override
  public void close() {
    logger.removeHandler(this);
  }
}
