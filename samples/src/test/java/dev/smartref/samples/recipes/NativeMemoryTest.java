package dev.smartref.samples.recipes;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.SharedRef;
import dev.smartref.testing.LeakCheck;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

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
}
