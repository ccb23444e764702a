package dev.smartref.leaks;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Collects what the library logs, in place of the console. */
public final class CapturedLog extends Handler {
  private final List<String> messages = new CopyOnWriteArrayList<>();

  public static List<String> during(Runnable code) {
    CapturedLog log = new CapturedLog();
    Logger logger = Logger.getLogger("dev.smartref");
    logger.setUseParentHandlers(false);
    logger.addHandler(log);
    try {
      code.run();
    } finally {
      logger.removeHandler(log);
      logger.setUseParentHandlers(true);
    }
    return log.messages;
  }

  @Override
  public void publish(LogRecord record) {
    messages.add(record.getMessage());
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
