package dev.smartref.internal.slots;

import static com.google.common.truth.Truth.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StripesTest {
  private final Stripes stripes = new Stripes();

  @Test
  void aReaderKeepsItsStripe() {
    assertThat(stripes.ofCurrentThread()).isEqualTo(home(Thread.currentThread()));
    assertThat(stripes.ofCurrentThread()).isEqualTo(home(Thread.currentThread()));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, -1})
  void fourReadersWithOneHomeSettleOnStripesOfTheirOwn(int place) throws Exception {
    int home = Math.floorMod(place, Stripes.COUNT);
    List<ExecutorService> readers = Stream.generate(() -> readerAt(home)).limit(4).toList();
    try {
      for (int round = 0; round < 4; round++) {
        read(readers);
      }

      List<Integer> settled = read(readers);
      assertThat(settled)
          .containsExactlyElementsIn(
              IntStream.range(home, home + 4).mapToObj(stripe -> stripe % Stripes.COUNT).toList());
      assertThat(read(readers)).isEqualTo(settled);
    } finally {
      readers.forEach(ExecutorService::shutdown);
    }
  }

  private List<Integer> read(List<ExecutorService> readers) throws Exception {
    List<Integer> chosen = new ArrayList<>();
    for (ExecutorService reader : readers) {
      chosen.add(reader.submit(stripes::ofCurrentThread).get());
    }
    return chosen;
  }

  private static ExecutorService readerAt(int home) {
    return Executors.newSingleThreadExecutor(
        task ->
            Stream.generate(() -> new Thread(task))
                .filter(thread -> home(thread) == home)
                .findFirst()
                .orElseThrow());
  }

  @SuppressWarnings("deprecation") // JDK 17 has no threadId.
  private static int home(Thread thread) {
    return (int) (thread.getId() % Stripes.COUNT);
  }
}
