package dev.smartref.internal.containers;

import dev.smartref.RefGroup;
import dev.smartref.internal.leaks.LongLived;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/** The resources of a group, as a stack that one atomic exchange closes or moves. Lock-free. */
public abstract class Group extends Container {
  private static final Member CLOSED = new Member(() -> {}, null);

  // Not an AtomicReference, whose first exchange allocates.
  private static final AtomicReferenceFieldUpdater<Group, @Nullable Member> LAST =
      AtomicReferenceFieldUpdater.newUpdater(Group.class, Member.class, "last");

  /** Null while the group is open and empty. */
  private volatile @Nullable Member last;

  /** Not a record, whose methods would recurse down the stack. */
  private static final class Member implements Link {
    final AutoCloseable resource;
    final @Nullable Member previous;
    final int count;

    Member(AutoCloseable resource, @Nullable Member previous) {
      this.resource = resource;
      this.previous = previous;
      count = previous == null ? 1 : previous.count + 1;
    }

    @Override
    public AutoCloseable resource() {
      return resource;
    }

    @Override
    public @Nullable Link next() {
      return previous;
    }
  }

  protected Group() {
    super(RefGroup.class);
    startTracking();
  }

  /** Takes everything from the source, which is then closed. */
  protected Group(Group source) {
    this(source, LAST.getAndSet(source, CLOSED));
    LongLived.noteMove(source, this);
  }

  private Group(Group source, @Nullable Member taken) {
    super(taken == CLOSED ? null : source);
    last = taken;
    startTracking();
  }

  /** Keeps the resource, or else closes it and throws. */
  protected final void addMember(AutoCloseable resource) {
    try {
      noteAdded(resource);
      for (Member seen; (seen = last) != CLOSED; ) {
        // Release: publishes the resource. Pairs with the exchange of a close or a move.
        if (LAST.compareAndSet(this, seen, new Member(resource, seen))) {
          return;
        }
      }
      throw new IllegalStateException(
          "This RefGroup is closed or moved from, so the resource given to it was closed too."
              + " After move(), add to the group that it returned.");
    } catch (Throwable failure) {
      Closing.after(failure, resource);
      throw failure;
    }
  }

  protected final void closeMembers() {
    Member taken = LAST.getAndSet(this, CLOSED);
    if (taken != CLOSED) {
      closeAll(taken);
    }
  }

  protected final String describe() {
    Member seen = last;
    return seen == CLOSED ? "closed" : "size=" + (seen == null ? 0 : seen.count);
  }

  @Override
  protected boolean isClosed() {
    return last == CLOSED;
  }

  @Override
  protected List<AutoCloseable> resources() {
    Member seen = last;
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
