package dev.smartref.samples.recipes;

import dev.smartref.RefTasks;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** An owner in a task. */
final class Background {
  private Background() {}

  static CompletableFuture<Long> sizeOf(OpenFileRef file, Executor executor) {
    return RefTasks.supplyAsync(file.copy(), owner -> owner.get().channel.size(), executor);
  }
}
