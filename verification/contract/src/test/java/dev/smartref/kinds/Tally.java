package dev.smartref.kinds;

import static com.google.common.truth.Truth.assertWithMessage;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** Makes resources that cannot move, and that notice a second close or a use after the first. */
public final class Tally {
  private final Queue<Resource> made = new ConcurrentLinkedQueue<>();
  private final AtomicInteger usesAfterClose = new AtomicInteger();

  public final class Resource implements AutoCloseable {
    private final AtomicInteger closes = new AtomicInteger();

    public void use() {
      usesAfterClose.addAndGet(closes.get());
    }

    @Override
    public void close() {
      closes.incrementAndGet();
    }
  }

  public Resource make() {
    Resource resource = new Resource();
    made.add(resource);
    return resource;
  }

  public int made() {
    return made.size();
  }

  public long open() {
    return made.stream().filter(resource -> resource.closes.get() == 0).count();
  }

  public void assertEachClosedOnce() {
    assertWithMessage("left open").that(open()).isEqualTo(0);
    assertWithMessage("closed twice")
        .that(made.stream().filter(resource -> resource.closes.get() > 1).count())
        .isEqualTo(0);
    assertWithMessage("used after the close").that(usesAfterClose.get()).isEqualTo(0);
  }
}
