package dev.smartref.internal.containers;

import dev.smartref.internal.handles.Refs;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The resources of a group, as a stack that one atomic exchange closes or moves. Lock-free. */
public final class Group {
  private static final Member CLOSED = new Member(() -> {}, null);

  /** Null while the group is open and empty. */
  private final AtomicReference<@Nullable Member> last;

  /** Not a record, whose methods would recurse down the stack. */
  private static final class Member {
    final AutoCloseable resource;
    final @Nullable Member previous;

    Member(AutoCloseable resource, @Nullable Member previous) {
      this.resource = resource;
      this.previous = previous;
    }
  }

  public Group() {
    this(null);
  }

  private Group(@Nullable Member last) {
    this.last = new AtomicReference<>(last);
  }

  /** Keeps the resource, or closes it and throws if the group is closed. */
  public void add(AutoCloseable resource) {
    for (Member seen; (seen = last.get()) != CLOSED; ) {
      // Release: publishes the resource. Pairs with the exchange in close or move.
      if (last.compareAndSet(seen, new Member(resource, seen))) {
        return;
      }
    }
    IllegalStateException refusal =
        new IllegalStateException(
            "This RefGroup is closed or moved from, so the resource given to it was closed too."
                + " After move(), add to the group that it returned.");
    Refs.closeAfter(refusal, () -> Closing.all(List.of(resource).iterator()));
    throw refusal;
  }

  public Group move() {
    return new Group(last.getAndSet(CLOSED));
  }

  public void close() {
    Member taken = last.getAndSet(CLOSED);
    if (taken != null && taken != CLOSED) {
      Closing.all(from(taken).iterator());
    }
  }

  public String describe() {
    Member seen = last.get();
    return seen == CLOSED ? "closed" : "size=" + from(seen).count();
  }

  private static Stream<AutoCloseable> from(@Nullable Member last) {
    return Stream.iterate(last, Objects::nonNull, member -> member.previous)
        .map(member -> member.resource);
  }
}
