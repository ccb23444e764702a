package dev.smartref.samples.recipes;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.nio.file.Path;

/** Values that stay usable through eviction. */
final class FileCache implements AutoCloseable {
  private final Cache<Path, OpenFileRef> cache;

  FileCache(int size) {
    cache =
        Caffeine.newBuilder()
            .maximumSize(size)
            .executor(Runnable::run)
            .<Path, OpenFileRef>removalListener((path, file, cause) -> requireNonNull(file).close())
            .build();
  }

  OpenFileRef open(Path path) throws IOException {
    OpenFileRef cached = cache.getIfPresent(path);
    OpenFileRef owner = cached == null ? OpenFileRef.empty() : cached.copy();
    if (!owner.isPresent()) {
      owner = OpenFileRef.make(path);
      cache.put(path, owner.copy());
    }
    return owner;
  }

  @Override
  public void close() {
    cache.invalidateAll();
  }
}
