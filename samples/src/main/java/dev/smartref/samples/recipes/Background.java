package dev.smartref.samples.recipes;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.smartref.RefTasks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** Owners in tasks and futures. */
final class Background {
  private Background() {}

  static CompletableFuture<Long> sizeOf(OpenFileRef file, Executor executor) {
    return RefTasks.supplyAsync(file.copy(), owner -> owner.get().channel.size(), executor);
  }

  static CompletableFuture<Long> sizeWithin(CompletableFuture<OpenFileRef> opening, long millis) {
    return RefTasks.thenUse(opening, file -> file.get().channel.size())
        .orTimeout(millis, MILLISECONDS);
  }

  static void open(Path path, CompletableFuture<OpenFileRef> opening) {
    try {
      RefTasks.completeOrClose(opening, OpenFileRef.make(path));
    } catch (IOException e) {
      opening.completeExceptionally(e);
    }
  }
}
