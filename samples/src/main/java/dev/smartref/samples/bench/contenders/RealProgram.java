package dev.smartref.samples.bench.contenders;

import dev.smartref.Counted;
import dev.smartref.Ref;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.Weak;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import dev.smartref.annotation.Takes;
import java.io.ByteArrayOutputStream;
import java.util.stream.Stream;

/**
 * Uses many kinds of handle, as a real program does, so that the library's shared code is compiled
 * with a mixed type profile before anything is measured.
 */
@SuppressWarnings("try")
final class RealProgram {
  private static final int ROUNDS =
      "all".equals(System.getProperty("smartref.leaks")) ? 1_000 : 20_000;

  private static boolean hasRun;

  private RealProgram() {}

  @Intrusive(name = "Figure")
  interface Figure {}

  @Intrusive(name = "Square")
  static class Square implements Figure {
    int side = 1;

    @Destructor
    void release() {
      side = 0;
    }
  }

  @Intrusive(name = "Circle")
  static final class Circle extends Counted implements Figure {
    final SquareRef bounds = SquareRef.make();
  }

  @Intrusive(name = "Sketch", confined = true)
  static class Sketch implements AutoCloseable {
    int strokes = 1;

    @Override
    public void close() {
      strokes = 0;
    }
  }

  static synchronized void runOnce() {
    if (hasRun) {
      return;
    }
    hasRun = true;
    try (RefSlot<Object> atomic = RefSlot.atomic();
        RefSlot<Object> readMostly = RefSlot.readMostly()) {
      for (int i = 0; i < ROUNDS; i++) {
        use(SquareRef.make());
        use(CircleRef.make());
        use(SketchRef.make());
        use(FigureRef.take(SquareRef.make()));
        use(SharedRef.adopt(new StringBuilder(), text -> text.setLength(0)));
        use(SharedRef.adopt(new int[1], cell -> cell[0] = 0));
        use(SharedRef.adopt(new ByteArrayOutputStream()));
        use(SharedRef.take(SquareRef.make()));
        atomic.store(i % 2 == 0 ? SquareRef.make() : SharedRef.adopt("value"));
        readMostly.store(atomic.load());
        use(readMostly.load());
        use(atomic.load());
        Stream.of(new NettyA(), new NettyB(), new NettyC())
            .forEach(counted -> counted.retain().release(2));
      }
    }
  }

  private static void use(@Takes Ref<?> owner) {
    try (Weak<?> weak = owner.weak()) {
      try (owner;
          Ref<?> copy = owner.copy();
          Ref<?> locked = weak.lock();
          Ref<?> alias = owner.alias("part")) {
        alias.copy().close();
      }
      weak.lock().close();
    }
  }

  private static final class NettyA extends NettyCounts.Item {}

  private static final class NettyB extends NettyCounts.Item {}

  private static final class NettyC extends NettyCounts.Item {}
}
