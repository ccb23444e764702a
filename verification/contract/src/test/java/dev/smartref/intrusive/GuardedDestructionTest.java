package dev.smartref.intrusive;

import static com.google.common.truth.Truth.assertThat;
import static dev.smartref.kinds.Threads.onAnotherThread;
import static dev.smartref.kinds.Threads.onSmallStack;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.ExpiredRefException;
import dev.smartref.Handle;
import dev.smartref.annotation.Deallocator;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Guarded;
import dev.smartref.annotation.Intrusive;
import dev.smartref.annotation.Owned;
import dev.smartref.testing.MockRefs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who may call a guarded object before its first owner, and after its last. */
@Tag("contract")
class GuardedDestructionTest {
  private final Log log = new Log();

  /** Each step of its life calls a guarded method. */
  @Guarded
  @Intrusive(name = "Talker")
  static class Talker implements AutoCloseable {
    private final Log log;
    @Owned final AutoCloseable field = () -> say("field");
    Handle next;
    Executable onDestroy = () -> {};

    Talker(Log log) {
      this.log = log;
      say("constructor");
    }

    void say(String event) {
      log.add(event);
    }

    @Destructor
    void release() throws Throwable {
      say("destructor");
      onDestroy.execute();
    }

    @Override
    public void close() {
      say("close");
    }

    @Deallocator
    void free() {
      say("deallocator");
    }
  }

  @Intrusive(name = "Stammerer")
  static class Stammerer extends Talker {
    Stammerer(Log log, List<Talker> escaped) throws IOException {
      super(log);
      escaped.add(this);
      StammererRef.unwind(this);
      throw new IOException();
    }
  }

  @Intrusive(name = "Wrapper")
  static class Wrapper {
    final Handle inner;

    Wrapper(Handle inner) {
      this.inner = inner;
    }
  }

  private static Handle nest(Handle innermost, int depth) {
    return depth == 0 ? innermost : WrapperRef.make(nest(innermost, depth - 1));
  }

  private static void assertRefuses(Talker talker) {
    assertThrows(ExpiredRefException.class, () -> talker.say("too late"));
  }

  /** Past a depth of 24, the steps run after the one that started them has returned. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 22, 23, 24, 25, 60})
  void everyStepOfTheDestructionMayCallAndNothingAfterIt(int depth) {
    TalkerRef owner = TalkerRef.make(log);
    Talker talker = owner.get();
    TalkerRef later = TalkerRef.make(new Log());
    later.get().onDestroy = () -> assertRefuses(talker);

    nest(PairRef.make(later, owner), depth).close();

    log.assertIs("constructor", "destructor", "close", "field", "deallocator");
    assertRefuses(talker);
  }

  @Intrusive(name = "Pair")
  static class Pair {
    final Handle closedSecond;
    final Handle closedFirst;

    Pair(Handle closedSecond, Handle closedFirst) {
      this.closedSecond = closedSecond;
      this.closedFirst = closedFirst;
    }
  }

  @Test
  void anotherThreadIsRefusedMeanwhile() {
    try (TalkerRef owner = TalkerRef.make(log)) {
      Talker talker = owner.get();
      talker.onDestroy =
          () ->
              onAnotherThread(
                  () -> {
                    assertRefuses(talker);
                    talker.close();
                  });
    }
    log.assertIs("constructor", "destructor", "close", "field", "deallocator");
  }

  @Test
  void aFailingDestructorLeavesNoWayIn() {
    TalkerRef owner = TalkerRef.make(log);
    Talker talker = owner.get();
    talker.onDestroy =
        () -> {
          throw new ArithmeticException();
        };

    assertThrows(ArithmeticException.class, owner::close);
    assertRefuses(talker);
  }

  @Test
  void aLateDeallocatorMayCallOnItsOwnThread() throws Throwable {
    TalkerRef owner = TalkerRef.make(log);
    Talker talker = owner.get();
    TalkerWeak weak = owner.weak();
    owner.close();
    assertRefuses(talker);

    onAnotherThread(
        () -> {
          weak.close();
          assertRefuses(talker);
        });
    log.assertIs("constructor", "destructor", "close", "field", "deallocator");
  }

  @Test
  void unwindMayCallAndLeavesADestroyedObject() {
    List<Talker> escaped = new ArrayList<>();
    assertThrows(IOException.class, () -> StammererRef.make(log, escaped));

    log.assertIs("constructor", "destructor", "close", "field", "deallocator");
    assertRefuses(escaped.get(0));
  }

  @Test
  void aStandInOfTheGeneratedSubclassIsNotTakenForDestroyed() {
    try (TalkerRef spy = MockRefs.ofSpy(TalkerRef.empty(), new Talker_Intrusive(log))) {
      spy.get().say("call");
    }
    assertThat(log.events)
        .containsExactly("constructor", "call", "destructor", "close", "field", "deallocator");
  }

  @Test
  @Tag("large")
  void inALongChainEachObjectMayCallThoseThatOwnIt() throws Throwable {
    int length = 100_000;
    onSmallStack(
        () -> {
          List<Talker> chain = new ArrayList<>();
          TalkerRef head = TalkerRef.make(log);
          chain.add(head.get());
          for (int index = 1; index < length; index++) {
            TalkerRef next = TalkerRef.make(log);
            Talker above = chain.get(index / 2);
            next.get().onDestroy = () -> above.say("from below");
            chain.get(index - 1).next = next;
            chain.add(next.get());
          }
          head.close();

          assertThat(log.events.stream().filter("from below"::equals).count())
              .isEqualTo(length - 1);
          List.of(0, 30, length - 1).forEach(index -> assertRefuses(chain.get(index)));
        });
  }
}
