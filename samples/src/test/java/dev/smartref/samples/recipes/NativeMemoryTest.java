package dev.smartref.samples.recipes;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.SharedRef;
import dev.smartref.testing.LeakCheck;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(LeakCheck.class)
class NativeMemoryTest {
  @Test
  @SuppressWarnings("HandleDangling") // It checks that the memory is freed.
  void aSliceKeepsTheMemoryUntilItCloses() {
    SharedRef<MemorySegment> slice;
    try (SharedRef<MemorySegment> memory = NativeMemory.allocate(64)) {
      memory.get().set(ValueLayout.JAVA_INT, 8, 7);
      slice = NativeMemory.slice(memory, 8, 4);
    }

    MemorySegment segment = slice.get();
    assertThat(segment.get(ValueLayout.JAVA_INT, 0)).isEqualTo(7);
    slice.close();
    assertThat(segment.scope().isAlive()).isFalse();
  }

  @Test
  void aSliceKeepsAFileMapped(@TempDir Path folder) throws IOException {
    Path path = Files.write(folder.resolve("file"), new byte[] {1, 2, 3});
    try (SharedRef<MemorySegment> mapping = NativeMemory.map(path);
        SharedRef<MemorySegment> slice = NativeMemory.slice(mapping, 2, 1)) {
      mapping.reset();
      assertThat(slice.get().get(ValueLayout.JAVA_BYTE, 0)).isEqualTo(3);
    }
  }
}
