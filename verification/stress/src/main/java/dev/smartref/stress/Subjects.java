package dev.smartref.stress;

import dev.smartref.Allocator;
import dev.smartref.Ref;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.annotation.Deallocator;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;

/** Makes first owners of every kind, at random, so that each race is written once. */
final class Subjects {
  private static final List<Supplier<Ref<? extends Subject>>> WITH_DEALLOCATOR =
      List.of(PooledRef::make, Subjects::allocated, Subjects::unconfined);

  private static final List<Supplier<Ref<? extends Subject>>> ANY =
      List.of(
          AnnotatedRef::make,
          () -> SharedRef.adopt(new Subject(), Subject::recordDestruction),
          Subjects::withDeallocator,
          Subjects::leased);

  private Subjects() {}

  @Intrusive(name = "Annotated")
  static class Annotated extends Subject {
    @Destructor
    void destroy() {
      recordDestruction();
    }
  }

  @Intrusive(name = "Pooled")
  static class Pooled extends Annotated {
    @Deallocator
    void deallocate() {
      recordDeallocation();
    }
  }

  @Intrusive(name = "Confined", confined = true)
  static class Confined extends Pooled {}

  static Ref<? extends Subject> any() {
    return pick(ANY);
  }

  static Ref<? extends Subject> withDeallocator() {
    return pick(WITH_DEALLOCATOR);
  }

  /** Takes the handle. */
  static RefSlot<Subject> anySlot(Ref<? extends Subject> initial) {
    return ThreadLocalRandom.current().nextBoolean()
        ? RefSlot.atomic(initial)
        : RefSlot.readMostly(initial);
  }

  private static Ref<Subject> allocated() {
    Allocator<Subject> allocator =
        new Allocator<>() {
          @Override
          public Subject allocate() {
            return new Subject();
          }

          @Override
          public void deallocate(Subject subject) {
            subject.recordDeallocation();
          }
        };
    return SharedRef.allocate(allocator, Subject::recordDestruction);
  }

  private static ConfinedRef unconfined() {
    ConfinedRef ref = ConfinedRef.make();
    ref.unconfine();
    return ref;
  }

  private static Ref<Subject> leased() {
    try (RefSlot<Subject> slot = RefSlot.readMostly(AnnotatedRef.make())) {
      return slot.load();
    }
  }

  private static Ref<? extends Subject> pick(List<Supplier<Ref<? extends Subject>>> kinds) {
    return kinds.get(ThreadLocalRandom.current().nextInt(kinds.size())).get();
  }
}
