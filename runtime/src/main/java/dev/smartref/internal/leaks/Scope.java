package dev.smartref.internal.leaks;

import dev.smartref.LeakScope;
import dev.smartref.internal.WeakIdentityMap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The open handles that one {@link LeakScope} answers for. The public methods that that class does
 * not offer are for {@code smartref-testing}.
 */
public final class Scope {
  private static final long FIRST_PAUSE_NANOS = 100_000;
  private static final long LONGEST_PAUSE_NANOS = 10_000_000;

  private static final WeakIdentityMap<Boolean> OPEN = new WeakIdentityMap<>();

  final HandleSet handles = new HandleSet(this);

  private final HandleReader reader;

  /** What is made in a scope that a class initializer opens is no constant of that class. */
  private final @Nullable String openedBy = Stacks.initializerIn(new Throwable().getStackTrace());

  /** What is long-lived. If it were collected, nothing would excuse the handles that it holds. */
  private final Queue<Object> pinned = new ConcurrentLinkedQueue<>();

  private final Set<String> misuses = new LinkedHashSet<>();
  private final AtomicBoolean closing = new AtomicBoolean();
  private volatile @Nullable Scope parent = ThreadScopes.responsibleFor(null);
  private volatile Exemptions exemptions = Exemptions.NONE;
  private volatile @Nullable Predicate<StackTraceElement[]> disregarded;

  public Scope(HandleReader reader) {
    this.reader = reader;
    OPEN.put(this, true);
    // Only the first, or scopes that overlap would hand these on for ever.
    if (Tracker.countScope(1) == 1) {
      pinned.addAll(LongLived.roots());
    }
  }

  /** The scope that the current thread has just entered. */
  public static Scope entered() {
    return ThreadScopes.entered();
  }

  static List<Scope> allOpen() {
    return OPEN.keys().stream().map(Scope.class::cast).toList();
  }

  static void pinInOpenScopes(@Nullable Object longLived) {
    if (longLived != null && Tracker.anyScopeOpen()) {
      allOpen().forEach(scope -> scope.pinned.add(longLived));
    }
  }

  /** Makes this the current thread's scope. The result undoes that. */
  public Runnable enter() {
    return ThreadScopes.enter(this, false);
  }

  /** The same, but each handle made meanwhile says that it {@link OpenHandle#mayOutliveScope}. */
  public Runnable enterLeniently() {
    return ThreadScopes.enter(this, true);
  }

  public void answerForAllThreads() {
    ThreadScopes.addForAllThreads(this);
  }

  public void nestIn(@Nullable Scope outer) {
    parent = outer;
  }

  public void exempt(Exemptions exempted) {
    exemptions = exempted;
  }

  /** Leaves out the handles that are created with such a stack. */
  public void disregard(Predicate<StackTraceElement[]> stacks) {
    disregarded = stacks;
  }

  public HandleReader reader() {
    return reader;
  }

  /** In no order. Constants are not among them. */
  public List<OpenHandle> openHandles() {
    RawStacks.resolveAll();
    // Some were on their way into the raw stacks or out of them.
    handles.forEach(OpenHandle::resolveStacks);
    return handles.select(handle -> true);
  }

  /** Returns whether it came to that. An interrupt ends the wait, and stays set. */
  public boolean awaitClosed(Duration patience) {
    return await(this::nothingHasLeaked, patience);
  }

  /**
   * Ends the scope as soon as nothing is open, or the patience runs out. Returns its report, which
   * is empty if all is well.
   */
  public String close(Duration patience) {
    if (closing.getAndSet(true)) {
      return "";
    }
    try {
      // After a look that found no leak there is no second one. Another thread may be moving a
      // handle between two fixtures, and it would seem to be in neither.
      boolean clean = !patience.isZero() && await(this::sealIfNothingHasLeaked, patience);
      handles.seal();
      List<OpenHandle> open = openHandles();
      return report(passOnAllBut(clean ? handle -> false : leaksAmong(open), open));
    } finally {
      end();
    }
  }

  /** Ends the scope without a report. */
  public void abandon() {
    if (!closing.getAndSet(true)) {
      end();
    }
  }

  /** Ends the scope, and makes another answer for its handles and threads. */
  public void mergeInto(Scope heir) {
    nestIn(heir);
    handles.seal();
    openHandles().forEach(handle -> handle.passTo(heir));
    abandon();
  }

  @Nullable Scope parent() {
    return parent;
  }

  /** The scope itself or the nearest around it that still takes handles. */
  static @Nullable Scope nearestOpen(@Nullable Scope scope) {
    Scope open = scope;
    while (open != null && open.handles.isSealed()) {
      open = open.parent;
    }
    return open;
  }

  boolean isWithin(Scope other) {
    Scope each = this;
    while (each != null && each != other) {
      each = each.parent;
    }
    return each != null;
  }

  boolean takesForConstant(@Nullable String initializer) {
    return initializer != null && !initializer.equals(openedBy);
  }

  boolean disregards(StackTraceElement[] stack) {
    Predicate<StackTraceElement[]> stacks = disregarded;
    return stacks != null && stacks.test(stack);
  }

  synchronized void reportMisuse(String report) {
    misuses.add(report + "\n");
  }

  private Predicate<OpenHandle> leaksAmong(List<OpenHandle> open) {
    if (open.isEmpty()) {
      return handle -> false;
    }
    Holdings longLived = LongLived.holdings(reader);
    Predicate<OpenHandle> exempt = exemptions.among(open);
    return handle -> !handle.isLongLived() && !longLived.contains(handle) && !exempt.test(handle);
  }

  private boolean nothingHasLeaked() {
    List<OpenHandle> open = openHandles();
    return open.stream().noneMatch(leaksAmong(open));
  }

  /** In one step, so that a handle that another thread makes just then is not taken for a leak. */
  private boolean sealIfNothingHasLeaked() {
    long seen = handles.additions();
    return nothingHasLeaked() && handles.sealAt(seen);
  }

  /** Returns the leaks. */
  private List<OpenHandle> passOnAllBut(Predicate<OpenHandle> hasLeaked, List<OpenHandle> open) {
    List<OpenHandle> leaked = new ArrayList<>();
    for (OpenHandle handle : open) {
      if (!hasLeaked.test(handle)) {
        handle.passTo(parent);
      } else if (handle.isIn(handles)) {
        // One that was closed since the list was made only seems to have left its field.
        leaked.add(handle);
      }
    }
    return leaked;
  }

  private String report(List<OpenHandle> leaked) {
    String leaks = Report.of(leaked, reader);
    synchronized (this) {
      return (String.join("", misuses) + leaks).stripTrailing();
    }
  }

  private void end() {
    handles.seal();
    OPEN.remove(this);
    Tracker.countScope(-1);
    ThreadScopes.removeForAllThreads(this);
    // Constants among them live on.
    RawStacks.resolveAll();
    handles.discard();
    // The log still needs its own, to excuse what they held.
    LongLived.collected().stream().filter(each -> !each.isLogged()).forEach(OpenHandle::forget);
    // Objects, threads and inner scopes go on referring to this one, so it must hold little. Ended
    // parents would form a chain through all scopes that ever overlapped.
    parent = nearestOpen(parent);
    pinned.clear();
    exemptions = Exemptions.NONE;
    disregarded = null;
  }

  // It polls, because a handle also ceases to count when it is stored in what is long-lived.
  private static boolean await(BooleanSupplier done, Duration patience) {
    long start = System.nanoTime();
    long limit = Math.max(0, TimeUnit.NANOSECONDS.convert(patience));
    long pause = FIRST_PAUSE_NANOS;
    while (!done.getAsBoolean()) {
      long left = limit - (System.nanoTime() - start);
      if (left <= 0 || Thread.currentThread().isInterrupted()) {
        return false;
      }
      LockSupport.parkNanos(Math.min(pause, left));
      pause = Math.min(2 * pause, LONGEST_PAUSE_NANOS);
    }
    return true;
  }
}
