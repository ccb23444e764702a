package dev.smartref.intrusive;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.AlreadyOwnedException;
import dev.smartref.ConfinementException;
import dev.smartref.Counted;
import dev.smartref.Ref;
import dev.smartref.SharedRef;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import dev.smartref.kinds.Threads;
import dev.smartref.testing.MockRefs;
import java.lang.invoke.MethodHandles;
import java.util.UUID;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.dynamic.loading.ClassLoadingStrategy.UsingLookup;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only mocks and spies do. As owned objects they are among the kinds of the contract. */
@Tag("contract")
class StandInTest {
  private final Log log = new Log();

  @Intrusive(name = "Mocked")
  static class Mocked implements AutoCloseable {
    final Log log;
    Ref<String> held;

    Mocked(Log log) {
      this.log = log;
    }

    @Destructor
    private void release() {
      log.add("release");
    }

    @Override
    public void close() {
      log.add("close");
    }
  }

  @Intrusive(name = "Spied", confined = true)
  static class Spied extends Counted {}

  @Test
  void aMockGetsOnlyTheCallsThatItCanRecord() {
    MockRefs.ofMock(MockedRef.empty(), new Mocked(log)).close();

    log.assertIs("close");
  }

  @Test
  void aMockWithAHandleInAFieldIsRefusedAndASpyClosesIt() {
    Mocked object = new Mocked(log);
    object.held = log.resource("held");

    assertThat(
            assertThrows(
                IllegalArgumentException.class, () -> MockRefs.ofMock(MockedRef.empty(), object)))
        .hasMessageThat()
        .startsWith("Mocked.held is set");
    MockRefs.ofSpy(MockedRef.empty(), object).close();
    log.assertIs("release", "close", "held");
  }

  @Test
  void aHandleThatHasAnObjectIsNotFilledAgain() {
    try (MockedRef full = MockedRef.make(log)) {
      Mocked first = full.get();

      assertThrows(IllegalArgumentException.class, () -> MockRefs.ofMock(full, new Mocked(log)));
      assertThat(full.get()).isSameInstanceAs(first);
    }
  }

  @Test
  void anObjectThatHasHadAnOwnerIsRefused() {
    Mocked spy = new Mocked(log);
    MockRefs.ofSpy(MockedRef.empty(), spy).close();

    assertThrows(AlreadyOwnedException.class, () -> MockRefs.ofSpy(MockedRef.empty(), spy));
    try (MockedRef made = MockedRef.make(log);
        SpiedRef counted = SpiedRef.make()) {
      assertThrows(
          AlreadyOwnedException.class, () -> MockRefs.ofSpy(MockedRef.empty(), made.get()));
      assertThrows(
          AlreadyOwnedException.class, () -> MockRefs.ofSpy(SpiedRef.empty(), counted.get()));
    }
    log.assertIs("release", "close", "release", "close");
  }

  @Intrusive(name = "Port")
  interface Port {}

  @ParameterizedTest
  @ValueSource(classes = {Spied.class, Port.class})
  void aMockClassThatCopiesTheAnnotationNeedsNoGeneratedCode(Class<?> mocked) throws Exception {
    Class<?> mockClass =
        new ByteBuddy(ClassFileVersion.JAVA_V17)
            .subclass(mocked)
            .name(mocked.getName() + "$Mock$" + UUID.randomUUID().toString().replace('-', '_'))
            .annotateType(mocked.getAnnotations())
            .make()
            .load(mocked.getClassLoader(), UsingLookup.of(MethodHandles.lookup()))
            .getLoaded();
    Object mock = mockClass.getDeclaredConstructor().newInstance();

    try (Ref<Object> first = MockRefs.ofMock(SharedRef.empty(), mock);
        Ref<Object> second = first.copy()) {
      assertThat(second.useCount()).isEqualTo(2);
    }
  }

  @Test
  void aSpyOfAConfinedClassIsConfined() throws Throwable {
    try (SpiedRef spy = MockRefs.ofSpy(SpiedRef.empty(), new Spied())) {
      Threads.onAnotherThread(() -> assertThrows(ConfinementException.class, spy::copy));
    }
  }
}
