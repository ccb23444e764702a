package dev.smartref.internal.containers;

import dev.smartref.RefGroup;
import dev.smartref.internal.handles.Refs;
import dev.smartref.internal.leaks.LongLived;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The resources of a group, as a stack that one atomic exchange closes or moves. Lock-free. */
public abstract class Group extends Container {
  private static final Member CLOSED = new Member(() -> {}, null);

  /** Null while the group is open and empty. */
  private final AtomicReference<@Nullable Member> last;

  /** Not a record, whose methods would recurse down the stack. */
  private static final class Member {
    final AutoCloseable resource;
    final @Nullable Member previous;
    final int count;

    Member(AutoCloseable resource, @Nullable Member previous) {
      this.resource = resource;
      this.previous = previous;
      count = previous == null ? 1 : previous.count + 1;
    }
  }

  protected Group() {
    super(RefGroup.class);
    last = new AtomicReference<>();
    startTracking();
  }

  /** Takes everything from the source, which is then closed. */
  protected Group(Group source) {
    this(source, source.last.getAndSet(CLOSED));
    LongLived.noteMove(source, this);
  }

  private Group(Group source, @Nullable Member taken) {
    super(taken == CLOSED ? null : source);
    last = new AtomicReference<>(taken);
    startTracking();
  }

  /** Keeps the resource, or closes it and throws if the group is closed. */
  protected final void addMember(AutoCloseable resource) {
    noteAdded(resource);
    for (Member seen; (seen = last.get()) != CLOSED; ) {
      // Release: publishes the resource. Pairs with the exchange of a close or a move.
      if (last.compareAndSet(seen, new Member(resource, seen))) {
        return;
      }
    }
    IllegalStateException refusal =
        new IllegalStateException(
            "This RefGroup is closed or moved from, so the resource given to it was closed too."
                + " After move(), add to the group that it returned.");
    Refs.closeAfter(refusal, () -> Closing.all(resource));
    throw refusal;
  }

  protected final void closeMembers() {
    Member taken = last.getAndSet(CLOSED);
    if (taken != CLOSED) {
      noteClosed();
      Closing.all(from(taken).toArray());
    }
  }

  protected final String describe() {
    Member seen = last.get();
    return seen == CLOSED ? "closed" : "size=" + (seen == null ? 0 : seen.count);
  }

  @Override
  protected boolean isClosed() {
    return last.get() == CLOSED;
  }

  @Override
  protected List<AutoCloseable> resources() {
    Member seen = last.get();
    return seen == CLOSED ? List.of() : from(seen);
  }

  /** Last added first. */
  private static List<AutoCloseable> from(@Nullable Member last) {
    List<AutoCloseable> resources = new ArrayList<>(last == null ? 0 : last.count);
    for (Member member = last; member != null; member = member.previous) {
      resources.add(member.resource);
    }
    return resources;
  }
}
