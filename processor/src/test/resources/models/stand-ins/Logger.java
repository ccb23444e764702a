package org.slf4j;

public interface Logger {
  void debug(String format, Object argument);
  void info(String format, Object argument);
}
