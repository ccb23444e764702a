package dev.smartref.shared;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.EmptyRefException;
import dev.smartref.SharedRef;
import dev.smartref.UniqueRef;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Plains;
import dev.smartref.kinds.Threads;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("contract")
class UniqueRefTest {
  private final List<String> deleted = new ArrayList<>();

  private UniqueRef<String> owning(String name) {
    return UniqueRef.adopt(name, deleted::add);
  }

  @Test
  void closeDeletesOnce() {
    UniqueRef<String> unique = owning("a");
    assertThat(unique.get()).isEqualTo("a");
    assertThat(unique.toString()).matches("UniqueRef\\[java.lang.String@\\w+]");

    unique.reset();
    assertThat(deleted).containsExactly("a");
    unique.close();
    assertThat(deleted).containsExactly("a");
    assertThat(unique.getOrNull()).isNull();
    assertThrows(EmptyRefException.class, unique::get);
    assertThat(unique.share().isPresent()).isFalse();
  }

  @Test
  void detachGivesUpTheObject() {
    try (UniqueRef<String> unique = owning("a")) {
      assertThat(unique.detach()).isEqualTo("a");
      assertThat(unique.isPresent()).isFalse();
      assertThrows(EmptyRefException.class, unique::detach);
    }
    assertThat(deleted).isEmpty();
  }

  @Test
  void moveAssignAndSwapPassTheDeleterOn() {
    try (UniqueRef<String> a = owning("a");
        UniqueRef<String> b = owning("b");
        UniqueRef<String> c = b.move()) {
      assertThat(b.isPresent()).isFalse();
      a.swap(c);
      a.assign(a);
      a.assign(c);
      assertThat(deleted).containsExactly("b");
      assertThat(a.get()).isEqualTo("a");
    }
    assertThat(deleted).containsExactly("b", "a");
  }

  @Test
  void shareWiresUpSharedFromThis() {
    try (UniqueRef<Plains.Sharing> unique = UniqueRef.adopt(new Plains.Sharing(new Life()));
        SharedRef<Plains.Sharing> shared = unique.share();
        SharedRef<Plains.Sharing> self = shared.get().sharedFromThis()) {
      assertThat(unique.isPresent()).isFalse();
      assertThat(self.useCount()).isEqualTo(2);
    }
  }

  @Tag("large")
  @Test
  void aMillionSoleOwnersAreDeletedOnASmallStack() throws Throwable {
    Life life = new Life();
    Threads.onSmallStack(
        () -> {
          UniqueRef<?> head = UniqueRef.adopt(new Plains.Plain(life));
          for (int i = 0; i < 1_000_000; i++) {
            head = UniqueRef.adopt(head);
          }
          head.close();
        });

    assertThat(life.destructions()).isEqualTo(1);
  }
}
