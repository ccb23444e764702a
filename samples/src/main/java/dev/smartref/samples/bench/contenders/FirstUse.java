package dev.smartref.samples.bench.contenders;

import dev.smartref.SharedRef;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;

/**
 * A program that prints how many nanoseconds its first make and close takes, and then the mean for
 * further classes. It has no lambda, which would do part of the JVM's start-up for the library.
 */
public final class FirstUse {
  private static final int FURTHER_CLASSES = 4;

  private FirstUse() {}

  public static void main(String[] args) {
    long start = System.nanoTime();
    use(args[0], 0);
    long first = System.nanoTime();
    for (int index = 1; index <= FURTHER_CLASSES; index++) {
      use(args[0], index);
    }
    long end = System.nanoTime();
    System.out.println(first - start);
    System.out.println((end - first) / FURTHER_CLASSES);
  }

  private static void use(String column, int index) {
    switch (column) {
      case "INTRUSIVE" -> Generated.use(index);
      case "SHARED" -> Blocks.use(index);
      case "NETTY" -> Netty.use(index);
      default -> throw new IllegalArgumentException(column);
    }
  }

  static final class Generated {
    private Generated() {}

    @Intrusive(name = "FirstA")
    static class A {
      @Destructor
      void release() {}
    }

    @Intrusive(name = "FirstB")
    static class B {
      @Destructor
      void release() {}
    }

    @Intrusive(name = "FirstC")
    static class C {
      @Destructor
      void release() {}
    }

    @Intrusive(name = "FirstD")
    static class D {
      @Destructor
      void release() {}
    }

    @Intrusive(name = "FirstE")
    static class E {
      @Destructor
      void release() {}
    }

    static void use(int index) {
      switch (index) {
        case 0 -> FirstARef.make().close();
        case 1 -> FirstBRef.make().close();
        case 2 -> FirstCRef.make().close();
        case 3 -> FirstDRef.make().close();
        default -> FirstERef.make().close();
      }
    }
  }

  private static final class Blocks {
    private static class PlainA implements AutoCloseable {
      @Override
      public void close() {}
    }

    private static final class PlainB extends PlainA {}

    private static final class PlainC extends PlainA {}

    private static final class PlainD extends PlainA {}

    private static final class PlainE extends PlainA {}

    static void use(int index) {
      switch (index) {
        case 0 -> SharedRef.adopt(new PlainA()).close();
        case 1 -> SharedRef.adopt(new PlainB()).close();
        case 2 -> SharedRef.adopt(new PlainC()).close();
        case 3 -> SharedRef.adopt(new PlainD()).close();
        default -> SharedRef.adopt(new PlainE()).close();
      }
    }
  }

  private static final class Netty {
    private static final class CountedA extends NettyCounts.Item {}

    private static final class CountedB extends NettyCounts.Item {}

    private static final class CountedC extends NettyCounts.Item {}

    private static final class CountedD extends NettyCounts.Item {}

    private static final class CountedE extends NettyCounts.Item {}

    static void use(int index) {
      switch (index) {
        case 0 -> new CountedA().release();
        case 1 -> new CountedB().release();
        case 2 -> new CountedC().release();
        case 3 -> new CountedD().release();
        default -> new CountedE().release();
      }
    }
  }
}
