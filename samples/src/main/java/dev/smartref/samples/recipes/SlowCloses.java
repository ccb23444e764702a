package dev.smartref.samples.recipes;

import dev.smartref.RefFuture;
import dev.smartref.SharedRef;
import dev.smartref.annotation.Takes;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** A resource whose close must not hold up the thread that lets go of it last. */
final class SlowCloses {
  private SlowCloses() {}

  static <T extends AutoCloseable> SharedRef<T> closedOn(
      Executor executor, @Takes T resource, Consumer<Throwable> onFailure) {
    return SharedRef.adopt(
        resource,
        released ->
            RefFuture.of(released)
                .thenAccept(lent -> {}, executor)
                .exceptionally(
                    failure -> {
                      onFailure.accept(failure);
                      return null;
                    }));
  }
}
