package dev.smartref.internal.leaks;

import dev.smartref.EnableSharedFromThis;
import dev.smartref.Weak;
import dev.smartref.internal.OutOfLine;
import dev.smartref.internal.TypeNames;
import dev.smartref.internal.WeakIdentityMap;
import dev.smartref.internal.counts.ControlBlock;
import dev.smartref.internal.counts.Counts;
import dev.smartref.internal.counts.Placement;
import org.jspecify.annotations.Nullable;

/** Decides which handles are tracked, and for whom: a scope, the log, or both. */
public final class Tracker {
  /** By owner: an intrusive object or a control block. */
  private static final WeakIdentityMap<TrackedObject> OBJECTS = new WeakIdentityMap<>();

  /** The last tracked control block of each object that can be closed. */
  private static final WeakIdentityMap<TrackedObject> BLOCKS = new WeakIdentityMap<>();

  // Plain, to be read on every copy. A thread that a scope concerns got its work or its object
  // after the scope opened, and so sees the write.
  private static int openScopes;

  private Tracker() {}

  public static boolean isOn() {
    return !Sampling.isOff() || anyScopeOpen();
  }

  public static boolean anyScopeOpen() {
    return openScopes != 0;
  }

  /** Returns how many are open now. */
  static synchronized int countScope(int change) {
    openScopes += change;
    return openScopes;
  }

  /** Whether the log wants the next handle, whatever its object. Ask once for each handle. */
  public static boolean picksHandle() {
    return Sampling.picksHandle();
  }

  /** Whether a tracked control block will close this object. */
  public static boolean isOwnedByBlock(Object object) {
    TrackedObject last = object instanceof AutoCloseable ? BLOCKS.get(object) : null;
    return last != null
        && last.owner() instanceof ControlBlock<?> block
        && block.object() == object;
  }

  public static @Nullable Trace firstOwner(Class<?> kind, Object target, Placement placement) {
    LeakLog.reportCollected();
    boolean logged = picksNewObject();
    Scope scope = scopeOf(null);
    return logged || scope != null ? trackNewObject(kind, target, placement, scope, logged) : null;
  }

  /**
   * For a container of owners that has no counts, and is reported as one leak.
   *
   * @param contents lists what the container holds; a constant, since it is held weakly
   */
  public static @Nullable Trace newContainer(Class<?> kind, Object container, FieldOwner contents) {
    LeakLog.reportCollected();
    boolean logged = picksNewObject();
    Scope scope = scopeOf(null);
    if (scope == null && !logged) {
      return null;
    }
    TrackedObject object = new TrackedObject(container, contents);
    object.start(scope, logged);
    return Trace.ofOpenHandle(object, Label.of(kind, null), true, scope, logged);
  }

  /**
   * For a handle that came from another, whose trace is given.
   *
   * @param picked what {@link #picksHandle} said
   */
  public static @Nullable Trace nextHandle(
      @Nullable Trace source, boolean picked, Class<?> kind, Object target, Placement placement) {
    return TrackerOutOfLine.track(
        source == null ? null : source.object, picked, kind, target, placement);
  }

  /** For the empty handle that a copy, {@code weak} or {@code lock} gave. */
  public static @Nullable Trace emptyHandle(@Nullable Trace source) {
    return source == null ? null : TrackerOutOfLine.emptyCopy(source);
  }

  /** For the empty handle that a cast gave. */
  public static @Nullable Trace emptyCast(@Nullable Trace source) {
    return source == null ? null : TrackerOutOfLine.emptyCast(source);
  }

  /** Why a handle is empty, if its trace does not say. */
  public static String guessWhyEmpty() {
    return Sampling.tracksAll() || anyScopeOpen()
        ? "it was never filled, or was closed or moved from while it was not tracked"
        : "it was closed, moved from or never filled (-Dsmartref.leaks=all shows where)";
  }

  /** For a handle that came from the object itself. */
  public static @Nullable Trace handleFromObject(
      Class<?> kind, Object target, Placement placement) {
    Object owner = placement.owner(target);
    // A weak handle from a constructor comes before the first owner, which will find this entry.
    boolean early = Counts.strongCount(placement.field(), owner) == 0;
    TrackedObject known = early ? trackedObject(target, placement) : OBJECTS.get(owner);
    return track(known, picksHandle(), kind, target, placement);
  }

  /** A first owner is a handle too, and if that is picked, so is its object. */
  private static boolean picksNewObject() {
    return Sampling.picksObject() || Sampling.picksHandle();
  }

  private static @Nullable Trace trackNewObject(
      Class<?> kind, Object target, Placement placement, @Nullable Scope scope, boolean logged) {
    TrackedObject object =
        placement instanceof ControlBlock && !(target instanceof EnableSharedFromThis)
            ? unlistedObject(placement.owner(target))
            : trackedObject(target, placement);
    object.start(scope, logged);
    if (placement instanceof ControlBlock<?> block
        && target instanceof AutoCloseable
        && !isOwnedByBlock(target)
        // A custom deleter may not close. Sampling must not refuse such a program at random.
        && (block.deleter() == null || scope != null || Sampling.tracksAll())) {
      BLOCKS.put(target, object);
    }
    Trace trace = track(object, false, kind, target, placement);
    HeldHandles.markForLog(object);
    return trace;
  }

  private static @Nullable Trace track(
      @Nullable TrackedObject known,
      boolean picked,
      Class<?> kind,
      Object target,
      Placement placement) {
    Scope scope = scopeOf(known);
    boolean logged = picked || (known != null && Sampling.picksHandleOf(known));
    if (scope == null && !logged) {
      return known == null ? null : known.traceOfUntrackedHandles();
    }
    LeakLog.reportCollected();
    TrackedObject object = known == null ? trackedObject(target, placement) : known;
    boolean strong = !Weak.class.isAssignableFrom(kind);
    if (!strong && !placement.hasDeallocator()) {
      return new Trace(object);
    }
    Label label = Label.of(kind, TypeNames.of(Placement.subjectOf(target)));
    return Trace.ofOpenHandle(object, label, strong, scope, logged);
  }

  private static @Nullable Scope scopeOf(@Nullable TrackedObject known) {
    return anyScopeOpen()
        ? ThreadScopes.responsibleFor(known == null ? null : known.scope())
        : null;
  }

  private static TrackedObject trackedObject(Object target, Placement placement) {
    Object owner = placement.owner(target);
    return OBJECTS.computeIfAbsent(owner, () -> new TrackedObject(owner, FieldOwner.of(placement)));
  }

  /** Saves the entry of a block whose further handles can only come from handles, with traces. */
  private static TrackedObject unlistedObject(Object block) {
    // The weak handle of makeCyclic has come first.
    TrackedObject early = OBJECTS.get(block);
    return early == null ? new TrackedObject(block, null) : early;
  }

  /** Inlined, these would make a copy too big for the JIT to keep its handle off the heap. */
  @SuppressWarnings("serial")
  private static final class TrackerOutOfLine extends OutOfLine {
    static @Nullable Trace emptyCopy(Trace source) {
      return source.ofEmptyCopy();
    }

    static @Nullable Trace emptyCast(Trace source) {
      return source.ofEmptyResult("refused by tryCast");
    }

    static @Nullable Trace track(
        @Nullable TrackedObject known,
        boolean picked,
        Class<?> kind,
        Object target,
        Placement placement) {
      return Tracker.track(known, picked, kind, target, placement);
    }
  }
}
