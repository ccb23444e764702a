package dev.smartref.internal.handles;

import static java.util.Objects.requireNonNull;

import dev.smartref.DestructionException;
import dev.smartref.EmptyRefException;
import dev.smartref.SharedRef;
import dev.smartref.internal.counts.Anchor;
import dev.smartref.internal.counts.ControlBlock;
import dev.smartref.internal.counts.NotInlined;
import dev.smartref.internal.counts.Placement;
import dev.smartref.internal.leaks.Ending;
import dev.smartref.internal.leaks.Trace;
import dev.smartref.internal.leaks.Tracker;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * What strong handles do.
 *
 * <p>The hot methods test for the common placements by class, so that those inline whatever other
 * kinds of handle the program uses. No method passes a handle on to a slow path, so a handle that
 * does not escape its caller is never allocated.
 */
public final class Refs {
  private Refs() {}

  public static @Nullable Object getOrNull(HandleState ref) {
    return ref.target;
  }

  public static Object get(HandleState ref) {
    Object target = ref.target;
    if (target == null) {
      throw empty(ref.getClass(), ref.trace);
    }
    return target;
  }

  public static void copy(HandleState source, HandleState copy) {
    Object target = source.target;
    Placement placement = source.placement;
    if (target != null && placement != null && tryRetain(placement, target)) {
      Handles.fillFrom(source.trace, copy, target, placement);
    } else {
      copy.trace = Tracker.emptyHandle(source.trace);
    }
  }

  public static void requireCopied(HandleState source, HandleState copy) {
    if (copy.target == null) {
      throw empty(source.getClass(), source.trace);
    }
  }

  /** The close of a handle whose placement is no constant. {@link IntrusiveRefs} has the other. */
  public static void close(HandleState ref) {
    Object target = ref.target;
    Placement placement = ref.placement;
    if (target == null || placement == null) {
      return;
    }
    if (placement instanceof ControlBlock<?> block) {
      if (Handles.markClosed(ref)) {
        block.release(target);
      }
      return;
    }
    if (mayBeConfined(placement)) {
      NotInlined.checkThread(placement, target);
    }
    if (!Handles.markClosed(ref)) {
      return;
    }
    if (placement instanceof IntrusivePlacement intrusive) {
      intrusive.release(target);
    } else {
      placement.release(target);
    }
  }

  private static boolean mayBeConfined(Placement placement) {
    return placement instanceof IntrusivePlacement intrusive
        ? intrusive.confinable()
        : placement instanceof Anchor;
  }

  public static void assign(HandleState ref, HandleState source) {
    SharedRef<Object> old = SharedRef.empty();
    Handles.replace(ref, source, old);
    old.close();
  }

  public static void alias(HandleState source, HandleState alias, Object aliasTarget) {
    Object target = source.target;
    Placement placement = source.placement;
    if (target != null && placement != null) {
      Placement anchored = placement.anchor(target);
      if (tryRetain(placement, target)) {
        Handles.fillFrom(source.trace, alias, aliasTarget, anchored);
        return;
      }
    }
    throw empty(source.getClass(), source.trace);
  }

  /** Closes what was acquired for an operation that has failed, and keeps that failure first. */
  public static void closeAfter(Throwable failure, Runnable close) {
    try {
      close.run();
    } catch (RuntimeException | Error later) {
      suppress(failure, later);
    }
  }

  @SuppressWarnings("ReferenceEquality") // A throwable must not suppress itself.
  public static void suppress(Throwable failure, Throwable later) {
    if (later != failure) {
      failure.addSuppressed(later);
    }
  }

  /** Implements {@code closeOrThrow}, for any owner whose {@code close()} is a destruction. */
  public static <E extends Exception> void closeOrThrow(Closeable owner, Class<E> type) throws E {
    try (owner) {
      requireNonNull(type, "type");
    } catch (DestructionException wrapper) {
      if (!type.isInstance(wrapper.getCause())) {
        throw wrapper;
      }
      E failure = requireNonNull(type.cast(wrapper.getCause()));
      for (Throwable later : wrapper.getSuppressed()) {
        suppress(failure, later);
      }
      throw failure;
    } catch (IOException undeclared) {
      throw new AssertionError("The close() of an owner declares no exception", undeclared);
    }
  }

  public static boolean tryRetain(Placement placement, Object target) {
    if (placement instanceof ControlBlock<?> block) {
      return block.tryRetain(target);
    }
    return placement instanceof IntrusivePlacement intrusive
        ? intrusive.tryRetain(target)
        : NotInlined.tryRetain(placement, target);
  }

  static EmptyRefException empty(Class<?> kind, @Nullable Trace trace) {
    Ending ending = trace == null ? null : trace.ending();
    EmptyRefException exception =
        new EmptyRefException(
            "This "
                + kind.getSimpleName()
                + " is empty: "
                + (ending == null ? Tracker.guessWhyEmpty() : "it was " + ending.getMessage())
                + ". Test isPresent() first, or keep an owner for as long as you need the object.");
    if (ending != null) {
      exception.initCause(ending);
    }
    return exception;
  }
}
