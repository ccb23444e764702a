package dev.smartref.samples.bench.contenders;

import org.openjdk.jmh.annotations.CompilerControl;

/** Stands for work that is too big for the JIT to inline, and so might throw for all it knows. */
final class Callee {
  private Callee() {}

  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  static int call(int value) {
    return value;
  }
}
