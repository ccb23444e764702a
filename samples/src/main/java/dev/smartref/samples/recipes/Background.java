package dev.smartref.samples.recipes;

import dev.smartref.RefFuture;
import dev.smartref.RefTasks;
import dev.smartref.annotation.Takes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** Owners in tasks and futures. */
final class Background {
  private Background() {}

  static CompletableFuture<Long> sizeOf(OpenFileRef file, Executor executor) {
    return RefTasks.supplyAsync(file.copy(), owner -> owner.get().channel.size(), executor);
  }

  static CompletableFuture<Long> sizeWithin(
      @Takes CompletableFuture<OpenFileRef> opening, Duration timeout) {
    return RefFuture.take(opening).orTimeout(timeout).thenUse(file -> file.get().channel.size());
  }

  static void open(Path path, CompletableFuture<OpenFileRef> opening) {
    try {
      RefTasks.completeOrClose(opening, OpenFileRef.make(path));
    } catch (IOException e) {
      opening.completeExceptionally(e);
    }
  }
}
