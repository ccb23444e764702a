package dev.smartref.samples.recipes;

import dev.smartref.Ref;
import dev.smartref.SharedRef;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Memory that is freed with its last owner. Built on JDK 22 and later. */
final class NativeMemory {
  private NativeMemory() {}

  static SharedRef<MemorySegment> allocate(long bytes) {
    try (SharedRef<Arena> arena = SharedRef.adopt(Arena.ofShared())) {
      return arena.alias(arena.get().allocate(bytes));
    }
  }

  static SharedRef<MemorySegment> map(Path path) throws IOException {
    try (SharedRef<Arena> arena = SharedRef.adopt(Arena.ofShared())) {
      MemorySegment mapping;
      try (FileChannel file = FileChannel.open(path)) {
        mapping = file.map(FileChannel.MapMode.READ_ONLY, 0, file.size(), arena.get());
      }
      return arena.alias(mapping);
    }
  }

  static SharedRef<MemorySegment> slice(Ref<MemorySegment> memory, long offset, long bytes) {
    return memory.alias(memory.get().asSlice(offset, bytes));
  }
}
