package dev.smartref.netty;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.DestructionException;
import dev.smartref.EmptyRefException;
import dev.smartref.LeakException;
import dev.smartref.LeakScope;
import dev.smartref.RefQueue;
import dev.smartref.SharedRef;
import dev.smartref.annotation.Intrusive;
import dev.smartref.testing.LeakCheck;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.util.IllegalReferenceCountException;
import io.netty.util.ReferenceCounted;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ReadOnlyBufferException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@ExtendWith({NettyLeaks.class, LeakCheck.class})
class NettyRefsTest {
  @Intrusive(name = "Page", confined = true)
  static class Page {
    final ByteBuffer bytes = ByteBuffer.wrap("page".getBytes(UTF_8));
  }

  private int closes;

  static List<ByteBuffer> buffers() {
    return Stream.of(ByteBuffer.allocate(16), ByteBuffer.allocateDirect(16))
        .map(buffer -> buffer.put("..hello..".getBytes(UTF_8)).position(2).limit(7))
        .flatMap(
            buffer ->
                Stream.of(
                    buffer,
                    buffer.asReadOnlyBuffer(),
                    buffer.duplicate().order(ByteOrder.LITTLE_ENDIAN)))
        .toList();
  }

  @Test
  void ownReleasesOneReferenceWithItsLastOwner() {
    ByteBuf buffer = ByteBufAllocator.DEFAULT.buffer();
    try (SharedRef<ByteBuf> first = NettyRefs.own(buffer);
        SharedRef<ByteBuf> second = first.copy()) {
      first.close();
      assertThat(second.get().refCnt()).isEqualTo(1);
    }
    assertThat(buffer.refCnt()).isEqualTo(0);
  }

  @Test
  void retainKeepsABufferThatNettyReleases() {
    try (RefQueue<SharedRef<ByteBuf>> kept = RefQueue.bounded(1)) {
      EmbeddedChannel channel =
          new EmbeddedChannel(
              new SimpleChannelInboundHandler<ByteBuf>() {
                @Override
                protected void channelRead0(ChannelHandlerContext context, ByteBuf buffer) {
                  kept.offer(NettyRefs.retain(buffer));
                }
              });
      ByteBuf refused = ByteBufAllocator.DEFAULT.buffer();
      channel.writeInbound(ByteBufAllocator.DEFAULT.buffer().writeInt(7), refused);

      assertThat(refused.refCnt()).isEqualTo(0);
      try (SharedRef<ByteBuf> first = kept.poll()) {
        assertThat(first.get().readInt()).isEqualTo(7);
      }
    }
  }

  @Test
  void aFreedBufferAndAnEmptyHandleAreRefused() {
    ByteBuf freed = Unpooled.buffer();
    freed.release();
    assertThrows(IllegalReferenceCountException.class, () -> NettyRefs.own(freed));
    assertThrows(IllegalReferenceCountException.class, () -> NettyRefs.retain(freed));
    assertThrows(EmptyRefException.class, () -> NettyRefs.wrap(SharedRef.<ByteBuffer>empty()));
  }

  @ParameterizedTest
  @MethodSource("buffers")
  void aViewShowsWhatRemainsAndChangesNothing(ByteBuffer buffer) {
    SharedRef<ByteBuffer> handle = counted(buffer);
    ByteBuf view = NettyRefs.wrap(handle);
    assertThat(handle.isPresent()).isFalse();
    assertThat(view.isDirect()).isEqualTo(buffer.isDirect());
    assertThat(view.getShort(0)).isEqualTo('h' << 8 | 'e');
    assertThat(view.readCharSequence(2, UTF_8).toString()).isEqualTo("he");
    assertThrows(ReadOnlyBufferException.class, () -> view.setByte(0, 1));
    assertThrows(ReadOnlyBufferException.class, view::discardReadBytes);
    assertThat(view.toString(UTF_8)).isEqualTo("llo");
    assertThat(buffer.position()).isEqualTo(2);

    view.release();
    assertThat(closes).isEqualTo(1);
    assertThrows(IllegalReferenceCountException.class, () -> view.getByte(0));
    assertThrows(IllegalReferenceCountException.class, view::release);
    assertThat(closes).isEqualTo(1);
  }

  @Test
  void aViewCopiesNothing() {
    ByteBuffer buffer = ByteBuffer.allocateDirect(1);
    ByteBuf view = NettyRefs.wrap(counted(buffer));
    ByteBuffer forTheSocket = view.internalNioBuffer(0, 1);
    buffer.put(0, (byte) 7);

    assertThat(forTheSocket.isDirect()).isTrue();
    assertThat(forTheSocket.get()).isEqualTo(7);
    view.release();
  }

  @Test
  void aViewOfNoBytesStillClosesItsHandle() {
    NettyRefs.wrap(counted(ByteBuffer.allocate(0))).release();
    assertThat(closes).isEqualTo(1);
  }

  @ParameterizedTest
  @MethodSource("buffers")
  void whateverNettyMakesOfAViewKeepsTheHandleOpen(ByteBuffer buffer) {
    List<UnaryOperator<ByteBuf>> ways =
        List.of(
            ByteBuf::slice,
            ByteBuf::duplicate,
            view -> releaseAfter(view.retainedSlice(), view),
            view -> releaseAfter(view.retainedDuplicate(), view),
            view -> releaseAfter(view.readRetainedSlice(5), view),
            Unpooled::wrappedBuffer,
            view -> ByteBufAllocator.DEFAULT.compositeBuffer().addComponent(true, view),
            view -> ByteBufAllocator.DEFAULT.compositeBuffer().addFlattenedComponents(true, view),
            view -> Unpooled.compositeBuffer().addFlattenedComponents(true, view.slice()));
    for (UnaryOperator<ByteBuf> way : ways) {
      closes = 0;
      ByteBuf derived = way.apply(NettyRefs.wrap(counted(buffer)));
      assertThat(derived.toString(UTF_8)).isEqualTo("hello");
      assertThat(closes).isEqualTo(0);
      derived.release();
      assertThat(closes).isEqualTo(1);
    }
  }

  @Test
  void aMessageLendsItsResourceUntilTheLastRelease() {
    SharedRef<String> handle = counted("body");
    RefMessage<SharedRef<String>> message = NettyRefs.message(handle).retain().retain(2).touch();
    assertThat(handle.isPresent()).isFalse();
    assertThat(message.release(3)).isFalse();
    assertThat(message.touch("hint").get().get()).isEqualTo("body");
    assertThat(message.toString()).isEqualTo("RefMessage[dev.smartref.SharedRef, refCnt=1]");

    assertThat(message.release()).isTrue();
    assertThat(closes).isEqualTo(1);
    assertThrows(IllegalReferenceCountException.class, message::get);
  }

  @Test
  void aReleaseThrowsTheFailureOfTheClose() {
    IOException failure = new IOException();
    Closeable failing =
        () -> {
          throw failure;
        };
    assertThat(assertThrows(DestructionException.class, NettyRefs.message(failing)::release))
        .hasCauseThat()
        .isSameInstanceAs(failure);
  }

  @Test
  void anotherThreadMayReleaseWhatWasConfined() {
    try (PageRef wrapped = PageRef.make();
        PageRef sent = PageRef.make()) {
      List<ReferenceCounted> both =
          List.of(
              NettyRefs.wrap(wrapped.alias(wrapped.get().bytes)), NettyRefs.message(sent.copy()));
      CompletableFuture.runAsync(() -> both.forEach(ReferenceCounted::release)).join();
      assertThat(wrapped.useCount() + sent.useCount()).isEqualTo(2);
    }
  }

  @Test
  void aLeakReportNamesTheLineThatMadeAMessage() {
    LeakScope scope = LeakScope.open();
    RefMessage<?> message = NettyRefs.message(counted("body"));
    assertThat(assertThrows(LeakException.class, scope::close))
        .hasMessageThat()
        .containsMatch("unclosed RefGroup, created\\s+at \\S+NettyRefsTest.aLeakReport");
    message.release();
  }

  private <T> SharedRef<T> counted(T object) {
    return SharedRef.adopt(object, closed -> closes++);
  }

  private static ByteBuf releaseAfter(ByteBuf derived, ByteBuf source) {
    source.release();
    return derived;
  }
}
