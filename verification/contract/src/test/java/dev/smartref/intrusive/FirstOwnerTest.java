package dev.smartref.intrusive;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.AlreadyOwnedException;
import dev.smartref.Counted;
import dev.smartref.DestructionException;
import dev.smartref.ExpiredRefException;
import dev.smartref.Ref;
import dev.smartref.SharedRef;
import dev.smartref.SharedWeak;
import dev.smartref.UniqueRef;
import dev.smartref.annotation.Intrusive;
import dev.smartref.kinds.BasedRef;
import dev.smartref.kinds.Intrusives;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.LocalRef;
import dev.smartref.kinds.Probe;
import dev.smartref.kinds.ServiceRef;
import dev.smartref.kinds.SubclassedRef;
import dev.smartref.kinds.SubclassedWeak;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.ClassLayout;

/** How an intrusive object gets its first owner, and further ones without a handle of its type. */
@Tag("contract")
class FirstOwnerTest {
  private final Life life = new Life();

  @Test
  void aCountedIsAdoptedOnceInItsLife() {
    Intrusives.Based object = new Intrusives.Based(life);
    assertThat(BasedRef.tryFrom(object).isPresent()).isFalse();

    try (BasedRef ref = BasedRef.adopt(object)) {
      assertThat(assertThrows(AlreadyOwnedException.class, () -> BasedRef.adopt(object)))
          .hasMessageThat()
          .contains("BasedRef.from");
      assertThat(ref.useCount()).isEqualTo(1);
    }
    assertThrows(AlreadyOwnedException.class, () -> BasedRef.adopt(object));
    assertThat(life.destructions()).isEqualTo(1);
  }

  @Intrusive(name = "Eager")
  static final class Eager extends Counted {
    Eager(Consumer<EagerRef> keeper) {
      keeper.accept(EagerRef.adopt(this));
    }
  }

  @Test
  void makeRefusesAnObjectThatAdoptedItself() {
    try (EagerRef first = EagerRef.empty()) {
      assertThrows(AlreadyOwnedException.class, () -> EagerRef.make(first::assign));
      assertThat(first.useCount()).isEqualTo(1);
    }
  }

  @Test
  void anObjectFromPlainNewHasNoCounts() {
    Intrusives.Subclassed object = new Intrusives.Subclassed(life);

    assertThrows(ExpiredRefException.class, () -> SubclassedRef.from(object));
    assertThat(SubclassedRef.tryFrom(object).isPresent()).isFalse();
    assertThat(SubclassedWeak.from(object).sameOwner(SharedWeak.empty())).isTrue();
    assertThat(ServiceRef.tryFrom(() -> life).isPresent()).isFalse();
  }

  @Test
  void aControlBlockRefusesIntrusiveObjectsAndNamesTheirHandle() {
    try (SubclassedRef made = SubclassedRef.make(life)) {
      for (Object object : List.of(made.get(), new Intrusives.Subclassed(life) {})) {
        assertThat(assertThrows(AlreadyOwnedException.class, () -> SharedRef.adopt(object)))
            .hasMessageThat()
            .contains("SubclassedRef.make or .from");
        assertThrows(AlreadyOwnedException.class, () -> UniqueRef.adopt(object));
        assertThrows(AlreadyOwnedException.class, () -> SharedRef.makeList(1, index -> object));
      }
      assertThat(assertThrows(AlreadyOwnedException.class, () -> SharedRef.adopt(new Stored())))
          .hasMessageThat()
          .contains("FirstOwnerTest_StoredRef");
      assertThat(life.destructions()).isEqualTo(0);
    }
  }

  @Test
  void castBorrowsAndChecksTheClass() {
    try (ServiceRef service = ServiceRef.take(SubclassedRef.make(life));
        SubclassedRef cast = SubclassedRef.cast(service);
        SubclassedRef tried = SubclassedRef.tryCast(service)) {
      assertThat(cast.sameTarget(service) && tried.sameTarget(service)).isTrue();
      assertThat(service.useCount()).isEqualTo(3);
      assertThrows(ClassCastException.class, () -> LocalRef.cast(service));
      assertThat(LocalRef.tryCast(service).isPresent()).isFalse();
      assertThat(LocalRef.cast(SharedRef.empty()).isPresent()).isFalse();
      assertThat(LocalRef.take(SharedRef.empty()).isPresent()).isFalse();
    }
  }

  @Test
  void takeOfAnAliasOwnsItsTargetInstead() {
    Log log = new Log();
    SharedRef<Intrusives.Subclassed> alias;
    try (SubclassedRef target = SubclassedRef.make(life);
        Ref<String> other = log.resource("other")) {
      alias = other.alias(target.get());
      other.close();
      try (SubclassedRef taken = SubclassedRef.take(alias)) {
        assertThat(taken.sameOwner(target)).isTrue();
        assertThat(alias.isPresent()).isFalse();
        log.assertIs("other");
      }
    }
    assertThat(life.destructions()).isEqualTo(1);
  }

  @Test
  void aTakeThatFailsLosesNothing() {
    try (SubclassedRef target = SubclassedRef.make(life);
        Ref<Probe> other =
            Kind.CONTROL_BLOCK.make(
                new Life()
                    .onDestroy(
                        () -> {
                          throw new IOException();
                        }));
        Ref<Intrusives.Subclassed> unowned = target.alias(new Intrusives.Subclassed(life))) {
      assertThrows(ExpiredRefException.class, () -> SubclassedRef.take(unowned));
      assertThat(unowned.isPresent()).isTrue();

      Ref<Intrusives.Subclassed> last = other.alias(target.get());
      other.close();
      assertThrows(DestructionException.class, () -> SubclassedRef.take(last));
      assertThat(target.useCount()).isEqualTo(2);
    }
  }

  @Intrusive
  static class Stored implements Serializable {
    private static final long serialVersionUID = 1;
    // Initializing the class makes one of its objects.
    static final boolean MADE_DURING_INITIALIZATION = makeOne();
    int value = 7;

    private static boolean makeOne() {
      try (FirstOwnerTest_StoredRef ref = FirstOwnerTest_StoredRef.make()) {
        return ref.isPresent();
      }
    }
  }

  @Test
  @SuppressWarnings("BanSerializableRead")
  void aDeserializedCopyIsNotOwned() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (FirstOwnerTest_StoredRef ref = FirstOwnerTest_StoredRef.make();
        ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(ref.get());
    }
    Stored copy =
        (Stored) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();

    assertThat(copy.value).isEqualTo(7);
    assertThat(copy.getClass().getSimpleName()).isEqualTo("FirstOwnerTest_Stored_Intrusive");
    assertThat(FirstOwnerTest_StoredRef.tryFrom(copy).isPresent()).isFalse();
    assertThat(Stored.MADE_DURING_INITIALIZATION).isTrue();
  }

  @Intrusive(name = "OneInt", confined = true)
  static class OneInt {
    int value;
  }

  @Intrusive(name = "CountedInt")
  static final class CountedInt extends Counted {
    int value;
  }

  @Test
  void theCountsAddEightBytes() {
    long plain = ClassLayout.parseClass(OneInt.class).instanceSize();
    try (OneIntRef subclassed = OneIntRef.make();
        CountedIntRef counted = CountedIntRef.make()) {
      assertThat(ClassLayout.parseInstance(subclassed.get()).instanceSize()).isEqualTo(plain + 8);
      assertThat(ClassLayout.parseInstance(counted.get()).instanceSize()).isEqualTo(plain + 8);
    }
  }
}
