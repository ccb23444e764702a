package dev.smartref.extremes;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.Ref;
import dev.smartref.SharedRef;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import dev.smartref.kinds.OwnJvm;
import dev.smartref.kinds.Threads;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Past the depth limit, closing many owners takes no more memory than at the top. */
@Tag("large")
class WideAndDeepTest {
  private static final int DEPTH = 30;

  /** The owners take 52 MB and a list of them 4 MB. An entry for each would take 24 MB more. */
  @ParameterizedTest
  @ValueSource(strings = {"field", "deleter", "makeList"})
  void aMillionOwnersCloseInAFullHeap(String holder) throws IOException {
    List<String> heap =
        List.of("-XX:+UseSerialGC", "-Xmn4m", holder.equals("makeList") ? "-Xmx40m" : "-Xmx68m");
    assertThat(OwnJvm.run(heap, Program.class, holder)).isEqualTo("1000000");
  }

  @Test
  void aDestructorThatClosesThousandsKeepsTheOrderInBoundedStack() throws Throwable {
    int levels = 600;
    int width = 1100;
    List<Integer> order = new ArrayList<>();
    Threads.onSmallStack(
        () -> {
          Ref<?> next = SharedRef.empty();
          for (int level = 0; level < levels; level++) {
            List<Ref<?>> owners = new ArrayList<>(List.of(next));
            for (int i = 0; i < width; i++) {
              owners.add(SharedRef.adopt(level * width + i, order::add));
            }
            next = SharedRef.adopt(owners, all -> all.forEach(Ref::close));
          }
          next.close();
        });

    assertThat(order.equals(IntStream.range(0, levels * width).boxed().toList())).isTrue();
  }

  @Intrusive(name = "Holder")
  static class Holder {
    final List<Ref<?>> owners;

    Holder(List<Ref<?>> owners) {
      this.owners = owners;
    }
  }

  @Intrusive(name = "Held")
  static class Held {
    @Destructor
    void release() {
      Program.destroyed++;
    }
  }

  static final class Program {
    private static final int OWNERS = 1_000_000;
    private static int destroyed;

    private Program() {}

    public static void main(String[] args) {
      Ref<?> root =
          switch (args[0]) {
            case "field" -> HolderRef.make(owners());
            case "deleter" -> SharedRef.adopt(owners(), all -> all.forEach(Ref::close));
            default -> SharedRef.makeList(OWNERS, index -> new int[1], cell -> destroyed++);
          };
      for (int i = 0; i < DEPTH; i++) {
        root = HolderRef.make(List.of(root));
      }
      root.close();
      System.out.println(destroyed);
    }

    private static List<Ref<?>> owners() {
      List<Ref<?>> owners = new ArrayList<>(OWNERS);
      for (int i = 0; i < OWNERS; i++) {
        owners.add(HeldRef.make());
      }
      return owners;
    }
  }
}
