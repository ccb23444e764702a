package dev.smartref.internal;

/**
 * The base of a class whose static methods the JIT calls, and does not inline.
 *
 * <p>A short-lived handle stays off the heap only if every method that receives it is inlined, and
 * HotSpot inlines no method whose own machine code is over 2,500 bytes. Those methods therefore
 * reach anything bulky through a subclass of this one: HotSpot takes the methods of a {@code
 * Throwable} for cold code, and leaves them out of line. None is ever created or thrown.
 *
 * <p>That does not hold for a call that the method being compiled makes itself. Where that matters,
 * it calls through another method.
 */
@SuppressWarnings("serial")
public abstract class OutOfLine extends Throwable {
  protected OutOfLine() {}
}
