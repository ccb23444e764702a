package dev.smartref.processor.checker;

import dev.smartref.Ref;
import dev.smartref.RefGroup;
import dev.smartref.RefTasks;
import dev.smartref.SharedRef;
import dev.smartref.annotation.Borrowed;
import dev.smartref.annotation.MustClose;
import dev.smartref.annotation.Owned;
import dev.smartref.annotation.Takes;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Supplier;

/**
 * What a random program calls. It steers the program down one path after another. A call that fails
 * is a path too, and each method keeps the promise of its annotations also when it fails.
 */
public final class Choices implements Iterable<String> {
  /** Something to close, whose {@code close()} throws no checked exception. */
  public interface Resource extends Closeable {
    @Override
    void close();
  }

  /** A resource that the checker knows only by its annotation. */
  @MustClose
  public interface Opened extends Resource {}

  /** A function that gives an owner. */
  public interface Maker<T> {
    @Owned
    T make();
  }

  /** A function that takes a handle. */
  public interface Receiver {
    void receive(@Takes SharedRef<String> handle);
  }

  /** The unchecked failure that any call may end in. */
  static final class Injected extends RuntimeException {
    private static final long serialVersionUID = 1;

    Injected() {
      super("injected", null, true, false);
    }
  }

  /** Enough for an owner to pass through each variable of a small method. */
  private static final int MAX_ROUNDS = 3;

  /** Runs a task at once, or refuses it. */
  public final Executor direct = task -> accepted(task).run();

  /** Runs a task after the program has ended, or refuses it. */
  public final Executor pool = task -> this.later.add(accepted(task));

  /** Ends after the program has, well or badly. Reading a field cannot fail, as a call can. */
  public CompletableFuture<String> pending = new CompletableFuture<>();

  /** Makes a division fail. As it is no constant, the compiler cannot tell. */
  public int zero;

  private final Queue<Runnable> later = new ArrayDeque<>();
  private final List<Boolean> path = new ArrayList<>();
  private final Map<Integer, Integer> rounds = new HashMap<>();
  private final int maxFailures;
  private int failures;
  private int position;
  private boolean sawEmptyHandle;

  /** On one path, at most so many calls and destructors throw an unchecked exception. */
  Choices(int maxFailures) {
    this.maxFailures = maxFailures;
  }

  public void work() {
    if (failures < maxFailures && choose()) {
      failures++;
      throw new Injected();
    }
  }

  public boolean flip() {
    work();
    return choose();
  }

  public int pick() {
    return flip() ? 0 : choose() ? 1 : 2;
  }

  /** Whether a loop goes round once more. */
  public boolean again(int loop) {
    return rounds.merge(loop, 1, Integer::sum) <= MAX_ROUNDS && flip();
  }

  public void risk() throws IOException {
    if (flip()) {
      throw new IOException("chosen");
    }
  }

  public SharedRef<String> make() {
    work();
    return adopt();
  }

  public Opened open() {
    return make()::close;
  }

  public RefGroup group() {
    try (RefGroup group = RefGroup.open()) {
      group.add(make());
      return group.move();
    }
  }

  public @Owned List<SharedRef<String>> makeAll() {
    return new ArrayList<>(List.of(make(), adopt()));
  }

  public @Owned CompletableFuture<SharedRef<String>> makeLater() {
    CompletableFuture<SharedRef<String>> result = new CompletableFuture<>();
    work();
    later.add(() -> end(result, () -> RefTasks.completeOrClose(result, make())));
    return result;
  }

  public CompletableFuture<String> signal() {
    work();
    return pending;
  }

  @SuppressWarnings("unchecked")
  public static SharedRef<String>[] array(int length) {
    return (SharedRef<String>[]) new SharedRef<?>[length];
  }

  @SuppressWarnings("unchecked")
  public static @Borrowed SharedRef<String> handleIn(Object handle) {
    return (SharedRef<String>) handle;
  }

  public SharedRef<String> copyOf(SharedRef<String> handle) {
    show(handle);
    return handle.copy();
  }

  public SharedRef<String> pass(@Takes SharedRef<String> handle) {
    try (handle) {
      show(handle);
      return handle.move();
    }
  }

  public void show(Ref<String> handle) {
    probe(handle);
    work();
  }

  public void inspect(@Borrowed Object unused) {
    work();
  }

  public void take(@Takes SharedRef<String> handle) {
    try (handle) {
      show(handle);
    }
  }

  public void takeBoth(@Takes SharedRef<String> first, @Takes SharedRef<String> second) {
    try (second) {
      take(first);
    }
  }

  public void dispose(@Takes Object owner) {
    try (Closeable closeable = (Closeable) owner) {
      if (closeable instanceof Ref<?>) {
        probe(closeable);
      }
      work();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void disposeAll(@Takes Collection<? extends Closeable> owners) {
    try (RefGroup group = RefGroup.open()) {
      owners.stream().filter(owner -> owner != null).forEach(group::add);
      work();
    }
  }

  public void deliver(Receiver receiver) {
    receiver.receive(make());
  }

  public void call(Runnable task) {
    if (flip()) {
      task.run();
    }
  }

  public void ask(Supplier<?> supplier) {
    inspect(supplier.get());
  }

  @Override
  public Iterator<String> iterator() {
    work();
    return Collections.emptyIterator();
  }

  @Override
  public String toString() {
    work();
    return "choices";
  }

  /** Notices what the runtime lets pass. The checker ignores a handle that is passed as Object. */
  public void probe(Object handle) {
    sawEmptyHandle |= !((Ref<?>) handle).isPresent();
  }

  /** A handle whose destructor may fail. */
  SharedRef<String> adopt() {
    return SharedRef.adopt("", unused -> work());
  }

  boolean injectsFailures() {
    return maxFailures > 0;
  }

  /** Ends every task and future that the program has left behind. */
  void finish() {
    if (pending.getNumberOfDependents() > 0) {
      end(
          pending,
          () -> {
            work();
            pending.complete("");
          });
    }
    pending.complete("");
    while (!later.isEmpty()) {
      end(new CompletableFuture<>(), later.remove());
    }
  }

  boolean sawEmptyHandle() {
    return sawEmptyHandle;
  }

  /** Returns false once every path has been taken. */
  boolean nextPath() {
    position = 0;
    failures = 0;
    rounds.clear();
    pending = new CompletableFuture<>();
    int last = path.lastIndexOf(false);
    path.subList(Math.max(last, 0), path.size()).clear();
    path.add(true);
    return last >= 0;
  }

  private static void end(CompletableFuture<?> future, Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      future.completeExceptionally(e);
    }
  }

  private Runnable accepted(Runnable task) {
    if (choose()) {
      throw new RejectedExecutionException("chosen");
    }
    return task;
  }

  private boolean choose() {
    if (position == path.size()) {
      path.add(false);
    }
    return path.get(position++);
  }
}
