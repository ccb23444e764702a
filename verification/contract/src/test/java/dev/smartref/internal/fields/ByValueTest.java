package dev.smartref.internal.fields;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.RefFuture;
import dev.smartref.RefGroup;
import dev.smartref.RefMap;
import dev.smartref.RefQueue;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.SharedWeak;
import dev.smartref.UniqueRef;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The rules themselves. A Kotlin project among the slow builds has them at work. */
class ByValueTest {
  private record Wrapper(Object value) {}

  interface WithHandles {
    SharedRef<String> generic();

    SharedRef<?>[][] arrays();

    List<SharedRef<String>>[] genericArray();

    Map<String, ? extends List<RefGroup>> nested();
  }

  interface WithoutHandles<T extends List<T>> {
    Object anything();

    T variable();

    int[] numbers();

    List<? super RefGroup> consumer();

    Map<String, AutoCloseable> closeables();
  }

  private final SharedRef<String> handle = SharedRef.empty();
  private final AutoCloseable stream = new StringReader("");

  @Test
  void findsEachKindOfHandleAndNoOtherCloseable() {
    try (RefSlot<String> slot = RefSlot.atomic(SharedRef.<String>empty());
        RefGroup group = RefGroup.open();
        RefMap<String, String> map = RefMap.create();
        RefQueue<AutoCloseable> queue = RefQueue.unbounded();
        RefFuture<AutoCloseable> future = RefFuture.of(stream)) {
      List<Object> handles =
          List.of(handle, SharedWeak.empty(), UniqueRef.empty(), slot, group, map, queue, future);
      assertThat(found(false, List.of(stream, handles))).isEqualTo(handles);
    }
  }

  @Test
  void ownedFindsAnyCloseable() {
    assertThat(found(true, List.of("text", stream, handle))).containsExactly(stream, handle);
  }

  @Test
  void looksIntoContainersAndWhatItCanUnwrap() {
    Object value = Map.of("", Optional.of(new Object[] {null, new Wrapper(List.of(handle))}));
    assertThat(found(false, value)).containsExactly(handle);
    assertThat(found(false, (Supplier<Object>) () -> handle)).isEmpty();
  }

  @Test
  void entersAContainerOfItselfOnce() {
    List<Object> list = new ArrayList<>(List.of(handle));
    list.add(list);
    assertThat(found(false, list)).containsExactly(handle);
  }

  @Test
  void tellsWhichDeclaredTypesMentionAHandle() {
    assertThat(mentions(WithHandles.class)).containsExactly(true, true, true, true);
    assertThat(mentions(WithoutHandles.class)).containsExactly(false, false, false, false, false);
  }

  private static List<Boolean> mentions(Class<?> type) {
    return List.of(type.getMethods()).stream()
        .map(method -> ByValue.mentionsHandle(method.getGenericReturnType()))
        .toList();
  }

  private static List<Object> found(boolean anyCloseable, Object value) {
    List<Object> found = new ArrayList<>();
    new ByValue(anyCloseable, each -> each instanceof Wrapper wrapper ? wrapper.value() : null)
        .collectUnlessNull(value, found::add);
    return found;
  }
}
