package dev.smartref.shared;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.testing.GcFinalization;
import dev.smartref.Allocator;
import dev.smartref.AlreadyOwnedException;
import dev.smartref.Deleter;
import dev.smartref.EnableSharedFromThis;
import dev.smartref.ExpiredRefException;
import dev.smartref.Handle;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.SharedWeak;
import dev.smartref.UniqueRef;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Plains;
import dev.smartref.kinds.Threads;
import java.io.Closeable;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only the runtime path offers. */
@Tag("contract")
class SharedRefTest {
  private final List<Object> deleted = new ArrayList<>();

  private final class Recorder implements Deleter<Object> {
    @Override
    public void delete(Object object) {
      deleted.add(object);
    }
  }

  @Test
  void storageThatCannotBeAdoptedGoesBackToItsAllocator() {
    class Once extends EnableSharedFromThis<Once> {}
    Deque<Once> pool = new ArrayDeque<>(List.of(new Once()));
    Allocator<Once> allocator =
        new Allocator<>() {
          @Override
          public Once allocate() {
            return pool.pop();
          }

          @Override
          public void deallocate(Once storage) {
            pool.push(storage);
          }
        };
    SharedRef.allocate(allocator, deleted::add).close();

    assertThrows(AlreadyOwnedException.class, () -> SharedRef.allocate(allocator, deleted::add));
    assertThat(pool).hasSize(1);
    assertThat(deleted).hasSize(1);
  }

  @Test
  void aCustomDeleterReplacesTheDefaultOne() {
    Life life = new Life();
    Plains.Plain object = new Plains.Plain(life);
    SharedRef.adopt(object, deleted::add).close();

    assertThat(deleted).containsExactly(object);
    assertThat(life.destructions()).isEqualTo(0);
  }

  @Test
  void makePassesTheFactorysExceptionThrough(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("data");
    assertThrows(IOException.class, () -> SharedRef.make(() -> FileChannel.open(file)));

    FileChannel channel;
    try (SharedRef<FileChannel> ref =
        SharedRef.make(() -> FileChannel.open(Files.createFile(file)))) {
      channel = ref.get();
      assertThat(channel.isOpen()).isTrue();
    }
    assertThat(channel.isOpen()).isFalse();
  }

  @Test
  void makeCyclicClosesItsObjectByDefault() {
    Life life = new Life();
    SharedRef.<Plains.Plain, RuntimeException>makeCyclic(self -> new Plains.Plain(life)).close();

    assertThat(life.destructions()).isEqualTo(1);
  }

  @Test
  void nullsAreRefusedBeforeAnythingIsBuilt() {
    List<Runnable> calls =
        List.of(
            () -> SharedRef.adopt(null),
            () -> SharedRef.adopt(null, deleted::add),
            () -> SharedRef.adopt("x", null),
            () -> SharedRef.make(() -> null),
            () -> SharedRef.makeCyclic(self -> null),
            () -> SharedRef.makeCyclic(self -> deleted.add("built"), null),
            () -> SharedRef.makeList(1, index -> deleted.add("built"), null),
            () -> SharedRef.makeList(0, null),
            () -> SharedRef.take(null),
            () -> SharedWeak.take(null),
            () -> SharedRef.empty().cast(null),
            () -> UniqueRef.adopt(null),
            () -> UniqueRef.adopt("x", null),
            () -> RefSlot.atomic(null));
    calls.forEach(call -> assertThrows(NullPointerException.class, call::run));

    assertThat(deleted).isEmpty();
  }

  @Test
  void theDeleterIsFoundThroughAnyOwner() {
    Recorder deleter = new Recorder();
    try (SharedRef<String> ref = SharedRef.adopt("whole", deleter);
        SharedRef<Integer> alias = ref.alias(1);
        RefSlot<String> slot = RefSlot.readMostly(ref.copy());
        SharedRef<String> loaded = SharedRef.take(slot.load());
        SharedRef<List<Integer>> list = SharedRef.makeList(1, index -> index, deleter);
        SharedRef<String> plain = SharedRef.adopt("plain")) {
      for (SharedRef<?> each : List.of(ref, alias, loaded, list)) {
        assertThat(each.deleter(Recorder.class)).hasValue(deleter);
      }
      assertThat(ref.deleter(String.class)).isEmpty();
      assertThat(plain.deleter(Object.class)).isEmpty();
      assertThat(SharedRef.empty().deleter(Recorder.class)).isEmpty();
    }
  }

  @Test
  void aListIsUnmodifiableAndDeletedLastFirst() {
    try (SharedRef<List<Integer>> list = SharedRef.makeList(3, index -> index, deleted::add);
        SharedRef<List<Integer>> none = SharedRef.makeList(0, index -> index)) {
      assertThat(list.get()).containsExactly(0, 1, 2).inOrder();
      assertThat(none.get()).isEmpty();
      assertThrows(UnsupportedOperationException.class, () -> list.get().set(0, 9));
    }

    assertThat(deleted).containsExactly(2, 1, 0).inOrder();
    assertThat(
            assertThrows(
                IllegalArgumentException.class, () -> SharedRef.makeList(-1, index -> index)))
        .hasMessageThat()
        .contains("negative");
  }

  @Test
  void whenTheThirdOfFiveFailsToOpenTheFirstTwoAreClosed() {
    IOException failure = new IOException("third");
    SharedRef.ElementFactory<Closeable, IOException> open =
        index -> {
          if (index == 2) {
            throw failure;
          }
          return () -> {
            deleted.add(index);
            throw new IOException("closing " + index);
          };
        };

    assertThat(assertThrows(IOException.class, () -> SharedRef.makeList(5, open)))
        .isSameInstanceAs(failure);
    assertThat(deleted).containsExactly(1, 0).inOrder();
    assertThat(failure.getSuppressed()[0]).hasCauseThat().hasMessageThat().isEqualTo("closing 1");
  }

  @Test
  void anObjectThatSharesFromThisIsAdoptedOnce() {
    Plains.Sharing object = new Plains.Sharing(new Life());
    assertThrows(ExpiredRefException.class, object::sharedFromThis);
    assertThat(object.weakFromThis().sameOwner(SharedWeak.empty())).isTrue();

    try (UniqueRef<Plains.Sharing> unique = UniqueRef.adopt(object, unused -> {});
        SharedRef<Plains.Sharing> ref = SharedRef.make(() -> object)) {
      assertThrows(AlreadyOwnedException.class, () -> SharedRef.adopt(object, deleted::add));
      assertThrows(AlreadyOwnedException.class, unique::share);
      assertThat(unique.isPresent()).isTrue();
    }
    assertThrows(AlreadyOwnedException.class, () -> SharedRef.adopt(object, deleted::add));
    assertThrows(AlreadyOwnedException.class, () -> UniqueRef.adopt(object, deleted::add));
    assertThat(deleted).isEmpty();
  }

  @Test
  void aWeakHandleDoesNotKeepADestroyedObjectReachable() {
    SharedWeak<Object> weak = SharedWeak.empty();

    GcFinalization.awaitClear(destroyedButObservedBy(weak));
    assertThat(weak.toString()).isEqualTo("SharedWeak[expired, strong=0, weak=1]");
  }

  private static WeakReference<Object> destroyedButObservedBy(SharedWeak<Object> weak) {
    Object object = new Object();
    try (SharedRef<Object> ref =
        SharedRef.adopt(object, same -> assertThat(same).isSameInstanceAs(object))) {
      weak.assign(ref.weak());
    }
    return new WeakReference<>(object);
  }

  @Test
  void ownersWithTheSameIdentityHashStillHaveAnOrder() throws Throwable {
    Map<Integer, Handle> byHash = new HashMap<>();
    Threads.onSmallStack(
        () -> {
          Handle one;
          Handle other;
          do {
            one = SharedRef.adopt("plain");
            other = byHash.put(one.ownerKey().hashCode(), one);
          } while (other == null);

          int order = Handle.byOwner().compare(one, other);
          assertThat(order).isNotEqualTo(0);
          assertThat(Handle.byOwner().compare(other, one)).isEqualTo(-order);
          assertThat(one.ownerKey()).isNotEqualTo(other.ownerKey());
        });
  }
}
