package dev.smartref.processor.checker.flow;

/** A body has a jump to nowhere. javac has said so already, and the checker has nothing to add. */
public final class DoesNotCompile extends RuntimeException {
  private static final long serialVersionUID = 1;

  DoesNotCompile() {
    super(null, null, false, false);
  }
}
