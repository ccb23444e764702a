package dev.smartref.samples.recipes;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.EmptyRefException;
import dev.smartref.SharedRef;
import dev.smartref.testing.LeakCheck;
import java.io.IOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(LeakCheck.class)
class RecipesTest {
  @TempDir Path folder;

  @Test
  void aFileStaysMappedUntilItsLastSliceCloses() throws IOException {
    Path path = Files.write(folder.resolve("mapped"), new byte[12_345]);
    long before = mappedBytes();
    try (SharedRef<ByteBuffer> mapping = MappedFiles.map(path);
        SharedRef<ByteBuffer> slice = MappedFiles.slice(mapping, 5, 10)) {
      mapping.reset();
      assertThat(slice.get().remaining()).isEqualTo(10);
      assertThat(mappedBytes() - before).isEqualTo(12_345);
    }
    assertThat(mappedBytes()).isEqualTo(before);
  }

  private static long mappedBytes() {
    return ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
        .filter(pool -> pool.getName().equals("mapped"))
        .mapToLong(BufferPoolMXBean::getTotalCapacity)
        .sum();
  }

  @Test
  void aChildSeesItsParentButDoesNotKeepIt() {
    try (FolderRef child = FolderRef.make()) {
      try (FolderRef root = FolderRef.make()) {
        root.get().add(child.copy());
        try (FolderRef parent = child.get().parent()) {
          assertThat(parent.sameTarget(root)).isTrue();
        }
      }
      try (FolderRef parent = child.get().parent()) {
        assertThat(parent.isPresent()).isFalse();
      }
      assertThat(child.useCount()).isEqualTo(1);
    }
  }

  @Test
  void anObserverIsDroppedOnceItsOwnerCloses() {
    Topic topic = new Topic();
    List<String> heard = new ArrayList<>();
    try (SharedRef<Consumer<String>> observer = SharedRef.adopt(heard::add)) {
      topic.subscribe(observer);
      topic.publish("first");
    }
    topic.publish("second");

    assertThat(heard).containsExactly("first");
    assertThat(topic.subscriptions()).isEqualTo(0);
  }

  @Test
  @SuppressWarnings("HandleDangling") // It looks at the buffer that the pool has taken back.
  void aBufferIsReusedOnlyAfterItsLastOwner() {
    BufferPool pool = new BufferPool();
    SharedRef<ByteBuffer> first = pool.acquire();
    ByteBuffer storage = first.get().putInt(1);
    try (SharedRef<ByteBuffer> slice = first.alias(storage.slice(0, 4))) {
      first.close();
      try (SharedRef<ByteBuffer> other = pool.acquire()) {
        assertThat(other.get()).isNotSameInstanceAs(storage);
        slice.reset();
        try (SharedRef<ByteBuffer> reused = pool.acquire()) {
          assertThat(reused.get()).isSameInstanceAs(storage);
          assertThat(storage.position()).isEqualTo(0);
        }
      }
    }
  }

  @Test
  void aConstructorThatFailsMidwayLeavesNothingOpen() throws IOException {
    try (OpenFileRef log = OpenFileRef.make(file("log"))) {
      // LeakCheck fails this test if the key file stays open.
      assertThrows(
          NoSuchFileException.class,
          () -> TableRef.make(log, file("keys"), folder.resolve("missing")));
      assertThat(log.useCount()).isEqualTo(1);

      try (TableRef table = TableRef.make(log, file("keys"), file("values"))) {
        assertThat(table.get().size()).isEqualTo(13);
      }
    }
  }

  @Test
  void anArchiveOpensAllItsFilesOrNone() throws IOException {
    // LeakCheck fails this test if the first two stay open.
    assertThrows(
        NoSuchFileException.class,
        () -> ArchiveRef.make(List.of(file("a"), file("b"), folder.resolve("missing"))));

    try (ArchiveRef archive = ArchiveRef.make(List.of(file("a"), file("bc")))) {
      assertThat(archive.get().size()).isEqualTo(3);
    }
  }

  @Test
  @SuppressWarnings("try") // The two threads close it first.
  void twoThreadsThatCloseACursorGiveUpOneOwner() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(2);
    CyclicBarrier together = new CyclicBarrier(2);
    try (OpenFileRef file = OpenFileRef.make(file("a"))) {
      for (int round = 0; round < 500; round++) {
        try (Cursor cursor = new Cursor(file)) {
          assertThat(cursor.size()).isEqualTo(1);
          Callable<Integer> closer =
              () -> {
                together.await();
                cursor.close();
                return 0;
              };
          for (Future<Integer> closed : threads.invokeAll(List.of(closer, closer))) {
            closed.get();
          }
          assertThat(file.useCount()).isEqualTo(1);
          assertThrows(EmptyRefException.class, cursor::size);
        }
      }
    } finally {
      threads.shutdown();
    }
  }

  private Path file(String name) throws IOException {
    return Files.writeString(folder.resolve(name), name);
  }
}
