package dev.smartref.samples.store;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.ExpiredRefException;
import dev.smartref.Ref;
import dev.smartref.SharedRef;
import dev.smartref.testing.LeakCheck;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(LeakCheck.class)
class StoreTest {
  @TempDir Path folder;

  private final FailingDisk disk = new FailingDisk();

  @AfterEach
  void noFileIsLeftOpen() {
    assertThat(disk.openFiles()).isEqualTo(0);
  }

  @Test
  void theDemoPassesItsOwnChecks() throws IOException {
    StoreDemo.run(folder);

    assertThat(StoreDemo.filesIn(folder)).hasSize(1);
  }

  @Test
  void aCompactedFileGoesWithItsLastReader() throws IOException {
    try (Store store = storeWithTwoSegments();
        SharedRef<Value> value = SharedRef.empty()) {
      try (Ref<Snapshot> snapshot = store.snapshot()) {
        value.assign(snapshot.get().find("a"));
        store.compact();
        assertThat(StoreDemo.filesIn(folder)).hasSize(3);
      }
      assertThat(StoreDemo.filesIn(folder)).hasSize(2);
      assertThat(value.get().read()).isEqualTo("première");
      value.reset();
      assertThat(StoreDemo.filesIn(folder)).hasSize(1);
      assertThat(disk.openFiles()).isEqualTo(1);
    }
  }

  @Test
  @SuppressWarnings("HandleDangling")
  void aValueThatOutlivesItsHandleRefusesToBeRead() throws IOException {
    try (Store store = storeWithTwoSegments()) {
      Value kept;
      try (SharedRef<Value> value = store.find("a")) {
        kept = value.get();
      }
      store.compact();
      assertThrows(ExpiredRefException.class, kept::read);
    }
  }

  @Test
  void aStoreOpensAgainAndGoesOn() throws IOException {
    storeWithTwoSegments().close();

    try (Store store = new Store(disk, folder)) {
      store.put("a", "newest");
      store.flush();
      assertThat(read(store, "a")).isEqualTo("newest");
      assertThat(read(store, "b")).isEqualTo("second");
      assertThat(read(store, "c")).isNull();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 6, 11})
  void aDamagedSegmentIsRefusedAndTheOthersAreClosed(int length) throws IOException {
    storeWithTwoSegments().close();
    Path oldest = Collections.min(StoreDemo.filesIn(folder));
    Files.write(oldest, Arrays.copyOf(Files.readAllBytes(oldest), length));

    assertThat(assertThrows(IOException.class, () -> new Store(disk, folder)))
        .hasMessageThat()
        .contains("damaged");
  }

  @Test
  void failingWritesLoseNothingAndDisturbNoReader() throws IOException {
    try (Store store = new Store(disk, folder)) {
      Workload workload = new Workload(store);
      try (workload) {
        workload.put(0);
        store.flush();
        workload.startReaders();
        // Each round fails at a later write.
        for (int round = 1; round <= 12; round++) {
          workload.put(round);
          disk.failAfter(round - 1);
          assertThrows(IOException.class, store::flush);
          assertThat(read(store, "round")).isEqualTo(Integer.toString(round - 1));
          store.flush();
          disk.failAfter(10 * round);
          assertThrows(IOException.class, store::compact);
          assertThat(StoreDemo.filesIn(folder)).hasSize(round + 1);
          workload.letReadersRun();
        }
        store.compact();
      }
      assertThat(workload.rightReads()).isGreaterThan(0);
      assertThat(workload.wrongReads()).isEqualTo(0);
      assertThat(read(store, "round")).isEqualTo("12");
    }
    assertThat(StoreDemo.filesIn(folder)).hasSize(1);
  }

  private Store storeWithTwoSegments() throws IOException {
    Store store = new Store(disk, folder);
    try {
      store.put("a", "première");
      store.put("b", "first");
      store.flush();
      store.put("b", "second");
      store.flush();
      return store;
    } catch (IOException | RuntimeException failure) {
      store.close();
      throw failure;
    }
  }

  private static String read(Store store, String key) throws IOException {
    try (SharedRef<Value> value = store.find(key)) {
      return value.isPresent() ? value.get().read() : null;
    }
  }

  private static final class FailingDisk extends Disk {
    private int writesLeft = Integer.MAX_VALUE;

    void failAfter(int writes) {
      writesLeft = writes;
    }

    @Override
    void write(FileChannel channel, ByteBuffer bytes) throws IOException {
      if (writesLeft-- == 0) {
        throw new IOException("No space left on device");
      }
      super.write(channel, bytes);
    }
  }
}
