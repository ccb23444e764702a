package dev.smartref.internal.counts;

import dev.smartref.internal.WeakIdentityMap;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * The blocks that share out one owner of another object, so that all its handles can be counted. An
 * object has one such block at most.
 */
public final class Subcounts {
  /**
   * Weak, so that a leaked block is collected like any other. Null until it is needed: a destructor
   * may be the first to ask for a count, and must run no initializer.
   */
  private static volatile @Nullable WeakIdentityMap<WeakReference<ControlBlock<?>>> byOwner;

  private Subcounts() {}

  /** Returns false if the owner has a block already. */
  public static boolean add(Object owner, ControlBlock<?> block) {
    return table().putIfAbsent(owner, new WeakReference<>(block));
  }

  public static void remove(Object owner) {
    table().remove(owner);
  }

  /** The strong count of the owner's own word, plus the further handles of its block. */
  public static int total(Placement shared, Object owner) {
    WeakReference<ControlBlock<?>> known = byOwner == null ? null : table().get(owner);
    ControlBlock<?> block = known == null ? null : known.get();
    // The block first, or this could miss an owner that moves from there to the object's word.
    int further = block == null ? 0 : Math.max(0, Counts.strongCount(block.field(), block) - 1);
    return further + Counts.strongCount(shared.field(), owner);
  }

  private static WeakIdentityMap<WeakReference<ControlBlock<?>>> table() {
    if (byOwner == null) {
      synchronized (Subcounts.class) {
        if (byOwner == null) {
          byOwner = new WeakIdentityMap<>();
        }
      }
    }
    return byOwner;
  }
}
