package dev.smartref.internal.containers;

import dev.smartref.Handle;
import dev.smartref.RefGroup;
import dev.smartref.RefMap;
import dev.smartref.RefSlot;
import dev.smartref.UniqueRef;
import dev.smartref.internal.destruction.Destruction;
import java.util.Iterator;

/** Closes many resources as one destruction: in order, in bounded stack, and past failures. */
final class Closing {
  private Closing() {}

  static void all(Iterator<? extends AutoCloseable> resources) {
    Destruction.run(
        (subject, destruction) ->
            resources.forEachRemaining(resource -> destruction.then(Closing::one, resource)),
        resources);
  }

  private static void one(Object resource, Destruction destruction) throws Exception {
    if (resource instanceof Handle
        || resource instanceof Entry
        || resource instanceof UniqueRef
        || resource instanceof RefSlot
        || resource instanceof RefGroup
        || resource instanceof RefMap) {
      destruction.join();
    }
    ((AutoCloseable) resource).close();
  }
}
