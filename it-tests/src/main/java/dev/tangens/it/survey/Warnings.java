package dev.tangens.it.survey;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Collects what twins warn of through {@code System.Logger}, until it is closed. */
final class Warnings extends Handler implements AutoCloseable {
  private final List<String> messages = new CopyOnWriteArrayList<>();

  private Warnings() {}

  static Warnings listen() {
    var warnings = new Warnings();
    Logger.getLogger("").addHandler(warnings);
    return warnings;
  }

  Optional<String> latest() {
    return messages.stream().reduce((earlier, later) -> later);
  }

  @Override
  public void publish(LogRecord entry) {
    if (entry.getLevel().intValue() >= Level.WARNING.intValue()) {
      messages.add(entry.getMessage());
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {
    Logger.getLogger("").removeHandler(this);
  }
}
