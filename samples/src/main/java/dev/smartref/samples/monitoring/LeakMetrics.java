package dev.smartref.samples.monitoring;

import dev.smartref.HandleSite;
import dev.smartref.Leaks;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.Closeable;

/** Publishes what leak tracking knows to Micrometer. */
public final class LeakMetrics {
  private LeakMetrics() {}

  /** Closing the result stops the counter. */
  public static Closeable bindTo(MeterRegistry registry) {
    Gauge.builder("smartref.handles.open", LeakMetrics::openHandles).register(registry);
    return Leaks.onLeak(
        site ->
            registry
                .counter("smartref.handles.leaked", "type", site.targetType())
                .increment(site.count()));
  }

  private static int openHandles() {
    return Leaks.snapshot().stream().mapToInt(HandleSite::count).sum();
  }
}
