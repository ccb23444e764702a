package dev.smartref.samples.recipes;

import dev.smartref.Ref;
import dev.smartref.SharedRef;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** A mapping that ends with its last slice. */
final class MappedFiles {
  private MappedFiles() {}

  static SharedRef<ByteBuffer> map(Path path) throws IOException {
    // The outer try unmaps if the file fails to close.
    try (SharedRef<ByteBuffer> mapping = SharedRef.empty()) {
      try (FileChannel file = FileChannel.open(path)) {
        ByteBuffer bytes = file.map(FileChannel.MapMode.READ_ONLY, 0, file.size());
        mapping.assign(SharedRef.adopt(bytes, MappedFiles::unmap));
      }
      return mapping.move();
    }
  }

  static SharedRef<ByteBuffer> slice(Ref<ByteBuffer> mapping, int offset, int length) {
    return mapping.alias(mapping.get().slice(offset, length));
  }

  /** Before JDK 22 there is no other way. */
  private static void unmap(ByteBuffer mapping) throws ReflectiveOperationException {
    Class<?> unsafe = Class.forName("sun.misc.Unsafe");
    Field instance = unsafe.getDeclaredField("theUnsafe");
    instance.setAccessible(true);
    unsafe.getMethod("invokeCleaner", ByteBuffer.class).invoke(instance.get(null), mapping);
  }
}
