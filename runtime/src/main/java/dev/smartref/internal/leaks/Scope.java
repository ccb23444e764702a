package dev.smartref.internal.leaks;

import dev.smartref.LeakScope;
import dev.smartref.internal.WeakIdentityMap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The open handles that one {@link LeakScope} answers for. What that class does not offer is here
 * for the JUnit extension.
 */
public final class Scope {
  private static final long FIRST_PAUSE_NANOS = 100_000;
  private static final long LONGEST_PAUSE_NANOS = 10_000_000;

  final Ledger ledger = new Ledger(this);

  private final HandleReader reader;

  /** What is made in a scope that a class initializer opens is no constant of that class. */
  private final @Nullable String openedBy = Stacks.initializerIn(new Throwable().getStackTrace());

  private final Set<String> misuses = new LinkedHashSet<>();
  private final List<Object> lent = new CopyOnWriteArrayList<>();
  private final WeakIdentityMap<Boolean> lentByGuests = new WeakIdentityMap<>();
  private final AtomicBoolean closing = new AtomicBoolean();
  private volatile @Nullable Scope parent = ThreadScopes.responsibleFor(null);
  private volatile @Nullable Predicate<StackTraceElement[]> disregarded;

  public Scope(HandleReader reader) {
    this.reader = reader;
    Tracker.countScope(1);
  }

  /** The scope that the current thread has just entered. */
  public static Scope entered() {
    return ThreadScopes.entered();
  }

  /** Makes this the current thread's scope. The result undoes that. */
  public Runnable enter() {
    return ThreadScopes.enter(this, false);
  }

  /**
   * The same for code that may keep a handle for longer than the scope lasts. If it is open at the
   * end and a garbage collection finds it reachable, it passes to the scope around this one.
   */
  public Runnable enterAsGuest() {
    return ThreadScopes.enter(this, true);
  }

  public void answerForAllThreads() {
    ThreadScopes.addForAllThreads(this);
  }

  public void nestIn(@Nullable Scope outer) {
    parent = outer;
  }

  /** Leaves out the handles that are created with such a stack. */
  public void disregard(Predicate<StackTraceElement[]> stacks) {
    disregarded = stacks;
  }

  /** What this resource holds at the end passes to the scope around this one. */
  public void lend(Object resource) {
    lent.add(resource);
  }

  /** The same for a guest's resource, for as long as something else refers to it. */
  public void lendAsGuest(Object resource) {
    lentByGuests.put(resource, true);
  }

  /** Answers for what this class's initializer has made, which are otherwise constants. */
  public void claimConstantsOf(Class<?> type) {
    RawStacks.settleAll();
    Kept.passConstantsOf(type, this);
  }

  /** Whether the value is or holds an owner that was made before tracking began. */
  public boolean overlooksAnOwnerIn(Object value) {
    Holdings kept = new Holdings(reader);
    Kept.addTo(kept);
    return kept.addsUntrackedOwner(value);
  }

  public boolean hasOpenHandles() {
    return !ledger.isEmpty();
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
      RawStacks.settleAll();
      if (!ledger.select(handle -> handle.guest).isEmpty()) {
        System.gc();
      }
      boolean acquitted = !patience.isZero() && await(this::sealIfNothingHasLeaked, patience);
      ledger.seal();
      return report(takeLeaks(acquitted));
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
    ledger.seal();
    openHandles().forEach(handle -> handle.passTo(heir));
    abandon();
  }

  @Nullable Scope parent() {
    return parent;
  }

  boolean isWithin(Scope other) {
    Scope outer = parent;
    return this == other || (outer != null && outer.isWithin(other));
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

  private boolean nothingHasLeaked() {
    List<OpenHandle> open = openHandles();
    return open.stream().noneMatch(verdictOn(open)::hasLeaked);
  }

  /** In one step, so that a handle that another thread makes just then is not taken for a leak. */
  private boolean sealIfNothingHasLeaked() {
    long seen = ledger.arrivals();
    return nothingHasLeaked() && ledger.sealAt(seen);
  }

  /**
   * Passes on the handles that may stay open, and returns the others. An acquittal stands, since
   * another thread may be moving a handle between two of its keepers during this second look.
   */
  private List<OpenHandle> takeLeaks(boolean acquitted) {
    List<OpenHandle> open = openHandles();
    Verdict verdict = verdictOn(open);
    List<OpenHandle> leaked = new ArrayList<>();
    for (OpenHandle handle : open) {
      if (acquitted || !verdict.hasLeaked(handle)) {
        if (verdict.isKeptByGuest(handle)) {
          handle.guest = true;
        }
        handle.passTo(parent);
      } else if (handle.isIn(ledger)) {
        // One that its keeper has closed since the list was made is no longer in its field.
        leaked.add(handle);
      }
    }
    return leaked;
  }

  private List<OpenHandle> openHandles() {
    RawStacks.settleAll();
    // These were on their way into the newest or out of them.
    ledger.all().forEach(OpenHandle::settle);
    return ledger.all();
  }

  private Verdict verdictOn(List<OpenHandle> open) {
    return new Verdict(open, lent, lentByGuests.keys(), reader);
  }

  private String report(List<OpenHandle> leaked) {
    String leaks = Report.of(leaked);
    synchronized (this) {
      return (String.join("", misuses) + leaks).stripTrailing();
    }
  }

  private void end() {
    ledger.seal();
    Tracker.countScope(-1);
    ThreadScopes.removeForAllThreads(this);
    // Constants among them live on.
    RawStacks.settleAll();
    ledger.all().forEach(handle -> handle.forgetIn(ledger));
    Kept.sweep();
    // Objects that were made here refer to this scope for as long as they live.
    lent.clear();
    disregarded = null;
  }

  // It polls, because a handle also ceases to count when it is stored in what is kept.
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
