package dev.smartref.netty;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.concurrent.TimeUnit.MINUTES;

import io.netty.buffer.ByteBufAllocator;
import io.netty.util.ResourceLeakDetector;
import io.netty.util.ResourceLeakDetectorFactory;
import io.netty.util.Version;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Fails a test class that leaves Netty's own leak detector something to report. */
final class NettyLeaks implements BeforeAllCallback, AfterAllCallback {
  /** Marks the one buffer that is leaked on purpose. */
  private static final String BAIT = "leaked on purpose";

  private static final Queue<String> REPORTS = new ConcurrentLinkedQueue<>();

  static {
    ResourceLeakDetectorFactory.setResourceLeakDetectorFactory(new Listening());
  }

  @Override
  public void beforeAll(ExtensionContext context) {
    assertThat(ResourceLeakDetector.getLevel()).isEqualTo(ResourceLeakDetector.Level.PARANOID);
    assertThat(
            Version.identify().values().stream().map(Version::artifactVersion).distinct().toList())
        .containsExactly(System.getProperty("expected.netty"));
  }

  /** Once the detector has found the bait, the same collection has shown it any earlier leak. */
  @Override
  public void afterAll(ExtensionContext context) throws InterruptedException {
    ByteBufAllocator.DEFAULT.directBuffer().touch(BAIT + context.getUniqueId());
    long deadline = System.nanoTime() + MINUTES.toNanos(1);
    while (REPORTS.stream().noneMatch(report -> report.contains(BAIT))) {
      assertWithMessage("the detector works").that(System.nanoTime() < deadline).isTrue();
      System.gc();
      Thread.sleep(20);
      // It looks for leaks when it is given a buffer to track.
      ByteBufAllocator.DEFAULT.directBuffer().release();
    }
    REPORTS.removeIf(report -> report.contains(BAIT));
    assertThat(REPORTS).isEmpty();
  }

  private static final class Listening extends ResourceLeakDetectorFactory {
    @Override
    @SuppressWarnings("deprecation") // It is the one abstract method.
    public <T> ResourceLeakDetector<T> newResourceLeakDetector(
        Class<T> resource, int samplingInterval, long maxActive) {
      return new ResourceLeakDetector<>(resource, samplingInterval) {
        @Override
        protected void reportTracedLeak(String type, String records) {
          REPORTS.add(type + records);
        }

        @Override
        protected void reportUntracedLeak(String type) {
          REPORTS.add(type);
        }
      };
    }
  }
}
