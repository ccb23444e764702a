package dev.smartref.internal.handles;

import dev.smartref.internal.WeakIdentityMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The identity of an owner, as a hash key and a sort key. */
public final class OwnerKey implements Comparable<OwnerKey> {
  /** Orders the few owners whose identity hashes collide, for as long as they are reachable. */
  private static final WeakIdentityMap<Long> TIE_BREAKERS = new WeakIdentityMap<>();

  private static final AtomicLong NEXT_TIE_BREAKER = new AtomicLong();

  private final @Nullable Object owner;

  OwnerKey(@Nullable Object owner) {
    this.owner = owner;
  }

  @Override
  public int compareTo(OwnerKey other) {
    if (owner == null || other.owner == null) {
      return Boolean.compare(owner != null, other.owner != null);
    }
    if (owner == other.owner) {
      return 0;
    }
    int byHash = Integer.compare(hashCode(), other.hashCode());
    return byHash != 0 ? byHash : Long.compare(tieBreaker(owner), tieBreaker(other.owner));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OwnerKey key && key.owner == owner;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(owner);
  }

  @Override
  public String toString() {
    return "OwnerKey[" + (owner == null ? "empty" : Integer.toHexString(hashCode())) + "]";
  }

  private static long tieBreaker(Object owner) {
    return TIE_BREAKERS.computeIfAbsent(owner, NEXT_TIE_BREAKER::getAndIncrement);
  }
}
