package dev.smartref.kinds;

import dev.smartref.Allocator;
import dev.smartref.EnableSharedFromThis;
import dev.smartref.Ref;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.Weak;

/** The unannotated classes behind the kinds, and the ways to own them. */
public final class Plains {
  private Plains() {}

  /** A class that the default deleter closes. */
  public record Plain(Life life) implements Probe, AutoCloseable {
    @Override
    public void close() throws Exception {
      life.destroy();
    }
  }

  /** What an alias points at. */
  public record Part(Life life) implements Probe {}

  /** A class that shares from this. */
  public static final class Sharing extends EnableSharedFromThis<Sharing>
      implements Probe, Cloneable {
    private final Life life;

    public Sharing(Life life) {
      this.life = life;
    }

    @Override
    public Life life() {
      return life;
    }

    @Override
    public Ref<?> self() {
      return sharedFromThis();
    }

    @Override
    public Weak<?> weakSelf() {
      return weakFromThis();
    }

    @Override
    public Probe duplicate() throws CloneNotSupportedException {
      return (Probe) super.clone();
    }
  }

  static Ref<Sharing> cyclic(Life life) {
    return SharedRef.<Sharing, RuntimeException>makeCyclic(
        self -> {
          life.construct(self::copy);
          return new Sharing(life);
        },
        sharing -> life.destroy());
  }

  static Ref<Part> allocated(Life life) {
    Allocator<Part> allocator =
        new Allocator<>() {
          @Override
          public Part allocate() {
            return new Part(life);
          }

          @Override
          public void deallocate(Part part) {
            part.life().deallocate();
          }
        };
    return SharedRef.allocate(allocator, part -> part.life().destroy());
  }

  static Ref<Part> aliasOf(Ref<? extends Probe> whole) {
    try (whole) {
      return whole.alias(new Part(whole.get().life()));
    }
  }

  static Ref<Probe> loaded(Ref<? extends Probe> value) {
    try (RefSlot<Probe> slot = RefSlot.readMostly(value)) {
      return slot.load();
    }
  }

  static <T> Ref<T> unconfined(Ref<T> ref) {
    ref.unconfine();
    return ref;
  }
}
