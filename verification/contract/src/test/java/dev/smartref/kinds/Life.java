package dev.smartref.kinds;

import dev.smartref.SharedWeak;
import dev.smartref.Weak;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What happens to one object under test, and what its destructor and deallocator should do. */
public final class Life {
  /** The body of a destructor or a deallocator. */
  public interface Action {
    void run() throws Exception;
  }

  private final AtomicInteger destructions = new AtomicInteger();
  private final AtomicInteger deallocations = new AtomicInteger();
  private Action onDestroy = () -> {};
  private Runnable onDeallocate = () -> {};
  private Consumer<Weak<Probe>> onConstruct;

  public Life onDestroy(Action action) {
    onDestroy = action;
    return this;
  }

  public Life onDeallocate(Runnable action) {
    onDeallocate = action;
    return this;
  }

  /** The action borrows a weak handle to the object under construction. */
  public Life onConstruct(Consumer<Weak<Probe>> action) {
    onConstruct = action;
    return this;
  }

  public int destructions() {
    return destructions.get();
  }

  public int deallocations() {
    return deallocations.get();
  }

  void construct(Supplier<Weak<? extends Probe>> self) {
    if (onConstruct != null) {
      try (Weak<Probe> weak = SharedWeak.take(self.get())) {
        onConstruct.accept(weak);
      }
    }
  }

  void destroy() throws Exception {
    destructions.incrementAndGet();
    onDestroy.run();
  }

  void deallocate() {
    deallocations.incrementAndGet();
    onDeallocate.run();
  }
}
