package dev.smartref.testing;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * What JUnit's configuration says about the check.
 *
 * @param patience how long to wait for an open handle
 * @param allThreads whether a test also answers for threads that are in no scope
 * @param parallel whether tests may run at the same time
 */
record Settings(Duration patience, boolean allThreads, boolean parallel) {
  private static final String WAIT = "smartref.leakcheck.wait";
  private static final String THREADS = "smartref.leakcheck.threads";
  private static final String PARALLEL = "junit.jupiter.execution.parallel.enabled";

  /** As JUnit writes its own timeouts. */
  private static final Pattern DURATION = Pattern.compile("(\\d{1,12}) ?(\\p{L}*)");

  private static final Map<String, ChronoUnit> UNITS =
      Map.of(
          "ns", ChronoUnit.NANOS,
          "μs", ChronoUnit.MICROS,
          "ms", ChronoUnit.MILLIS,
          "s", ChronoUnit.SECONDS,
          "", ChronoUnit.SECONDS,
          "m", ChronoUnit.MINUTES,
          "h", ChronoUnit.HOURS,
          "d", ChronoUnit.DAYS);

  static Settings of(ExtensionContext context) {
    boolean parallel = valueOf(context, PARALLEL, "false").equals("true");
    return new Settings(
        patience(valueOf(context, WAIT, "1s")),
        allThreads(valueOf(context, THREADS, "own"), parallel),
        parallel);
  }

  private static String valueOf(ExtensionContext context, String key, String absent) {
    return context.getConfigurationParameter(key).orElse(absent).strip().toLowerCase(Locale.ROOT);
  }

  private static Duration patience(String value) {
    Matcher parts = DURATION.matcher(value);
    ChronoUnit unit = parts.matches() ? UNITS.get(parts.group(2)) : null;
    if (unit == null) {
      throw new ExtensionConfigurationException(
          WAIT + " is \"" + value + "\", but must be a duration such as 0, 500ms, 5s or 1m.");
    }
    return Duration.of(Long.parseLong(parts.group(1)), unit);
  }

  private static boolean allThreads(String value, boolean parallel) {
    if (value.equals("own")) {
      return false;
    }
    if (!value.equals("all")) {
      throw new ExtensionConfigurationException(
          THREADS + " is \"" + value + "\", but must be own or all.");
    }
    if (parallel) {
      throw new ExtensionConfigurationException(
          THREADS
              + "=all cannot be used with parallel execution ("
              + PARALLEL
              + "=true): nothing tells which test a pool's thread works for. Turn one of them off."
              + " A parallel test can take a LeakScope parameter, and use scope.wrap(executor).");
    }
    return true;
  }
}
