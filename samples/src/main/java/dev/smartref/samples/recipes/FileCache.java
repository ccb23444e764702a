package dev.smartref.samples.recipes;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.io.IOException;
import java.nio.file.Path;

/** Values that stay usable through eviction. */
final class FileCache implements AutoCloseable {
  private final LoadingCache<Path, OpenFileRef> cache;

  FileCache(int size) {
    cache =
        Caffeine.newBuilder()
            .maximumSize(size)
            .executor(Runnable::run)
            .<Path, OpenFileRef>removalListener((path, file, cause) -> requireNonNull(file).close())
            .build(OpenFileRef::make);
  }

  OpenFileRef open(Path path) throws IOException {
    OpenFileRef owner = cache.get(path).copy();
    return owner.isPresent() ? owner : OpenFileRef.make(path);
  }

  @Override
  public void close() {
    cache.invalidateAll();
  }
}
