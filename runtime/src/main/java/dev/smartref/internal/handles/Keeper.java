package dev.smartref.internal.handles;

import dev.smartref.internal.leaks.Trace;
import java.util.function.Consumer;

/**
 * One of the library's containers of owners, such as a slot. A field owns it as it owns a handle,
 * and the failures of its {@code close()} join those of the destruction around it.
 */
public abstract class Keeper {
  static {
    Preloading.run();
  }

  protected Keeper() {}

  /**
   * Passes on the trace that stands for this, if any: a container's own, or that of a slot's value.
   * It takes constant time, and may race any other method.
   */
  protected abstract void listTraces(Consumer<Trace> sink);

  /** Passes on what a group or a map holds, tracked or not. A slot has no such object. */
  protected void listResources(Consumer<Object> sink) {}
}
