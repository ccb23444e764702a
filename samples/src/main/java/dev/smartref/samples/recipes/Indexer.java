package dev.smartref.samples.recipes;

import dev.smartref.RefTasks;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;

/** An object that owns the executor on which its last owner may close. */
@Intrusive
class Indexer {
  private final ExecutorService worker; // Not @Owned.
  private final OpenFileRef file;

  Indexer(ExecutorService worker, OpenFileRef file) {
    this.worker = worker;
    this.file = file.copy();
  }

  CompletableFuture<Long> size() {
    return RefTasks.supplyAsync(
        IndexerRef.from(this), self -> self.get().file.get().channel.size(), worker);
  }

  @Destructor
  void stop() {
    worker.shutdown();
  }
}
