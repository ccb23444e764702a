package dev.smartref.samples.recipes;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.SharedRef;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Subscription;
import reactor.core.Disposable;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

class PipelinesTest {
  private final AtomicInteger made = new AtomicInteger();
  private final AtomicInteger freed = new AtomicInteger();
  private final List<Integer> received = new ArrayList<>();

  @AfterEach
  void everyPacketIsFreed() {
    assertThat(made.get()).isGreaterThan(0);
    assertThat(freed.get()).isEqualTo(made.get());
  }

  @Test
  void filterAndTake() {
    Flux<SharedRef<ByteBuffer>> packets = Flux.range(0, 100).map(this::packet);
    assertThat(Pipelines.headers(packets, 3).collectList().block()).containsExactly(1, 3, 5);
  }

  @Test
  void takeLeavesPacketsInAQueue() {
    Queue<Runnable> tasks = new ArrayDeque<>();
    Flux<SharedRef<ByteBuffer>> packets =
        Flux.range(0, 100).map(this::packet).hide().publishOn(Schedulers.fromExecutor(tasks::add));
    Disposable done = Pipelines.headers(packets, 2).subscribe(received::add);
    assertThat(made.get()).isEqualTo(100);

    for (Runnable task; (task = tasks.poll()) != null; ) {
      task.run();
    }
    assertThat(done.isDisposed()).isTrue();
    assertThat(received).containsExactly(1, 3);
  }

  @Test
  void aSubscriberCancelsWhilePacketsWait() {
    Sinks.Many<SharedRef<ByteBuffer>> sink = Sinks.many().unicast().onBackpressureBuffer();
    BaseSubscriber<Integer> slow =
        new BaseSubscriber<>() {
          @Override
          protected void hookOnSubscribe(Subscription subscription) {
            request(1);
          }

          @Override
          protected void hookOnNext(Integer header) {
            received.add(header);
          }
        };
    Pipelines.headers(sink.asFlux(), 100).subscribe(slow);
    for (int i = 0; i < 10; i++) {
      sink.tryEmitNext(packet(i)).orThrow();
    }
    assertThat(freed.get()).isEqualTo(2);

    slow.cancel();
    assertThat(received).containsExactly(1);
  }

  @Test
  void aPacketIsTooShortWhileOthersWait() {
    Flux<SharedRef<ByteBuffer>> packets =
        Flux.fromIterable(List.of(packet(1), owned(ByteBuffer.allocate(1)), packet(3)));
    assertThrows(IndexOutOfBoundsException.class, Pipelines.headers(packets, 100)::blockLast);
  }

  /** Those with even numbers are empty. */
  private SharedRef<ByteBuffer> packet(int number) {
    return owned(ByteBuffer.allocate(4).putInt(0, number).limit(number % 2 * 4));
  }

  private SharedRef<ByteBuffer> owned(ByteBuffer bytes) {
    made.incrementAndGet();
    return SharedRef.adopt(bytes, each -> freed.incrementAndGet());
  }
}
