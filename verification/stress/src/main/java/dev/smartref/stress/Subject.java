package dev.smartref.stress;

import dev.smartref.Ref;
import java.util.concurrent.atomic.AtomicInteger;

/** The object that the threads race over. Its fields are plain, so only the counts order them. */
class Subject {
  int first;
  int second;

  /** What the destructor read from {@link #first} and {@link #second}. */
  int sumAtDestruction;

  /** What the deallocator read from {@link #destructions}. */
  int destructionsAtDeallocation;

  int destructions;

  // Atomic, so that two runs at once still count as two.
  final AtomicInteger destructorRuns = new AtomicInteger();
  final AtomicInteger deallocatorRuns = new AtomicInteger();

  final void recordDestruction() {
    sumAtDestruction = first + second;
    destructions++;
    destructorRuns.incrementAndGet();
  }

  final void recordDeallocation() {
    destructionsAtDeallocation = destructions;
    deallocatorRuns.incrementAndGet();
  }

  /** Takes the handle, and says what it held. */
  static String inspect(Ref<? extends Subject> ref) {
    try (ref) {
      if (!ref.isPresent()) {
        return "empty";
      }
      return ref.get().destructorRuns.get() == 0 ? "alive" : "destroyed";
    }
  }
}
