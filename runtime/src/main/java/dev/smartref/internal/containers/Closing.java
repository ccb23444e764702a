package dev.smartref.internal.containers;

import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.destruction.Step;
import dev.smartref.internal.handles.Resources;

/**
 * Closes many resources as one destruction: in order, in bounded stack, and past failures. It has
 * no lambda and no initializer, which a close must not be the first to run.
 */
final class Closing implements Step {
  private Closing() {}

  static void all(Object... resources) {
    if (resources.length != 0) {
      Destruction.run(new Closing(), resources);
    }
  }

  @Override
  public void run(Object resources, Destruction destruction) {
    destruction.thenEach(Resources.CLOSE, (Object[]) resources);
  }
}
