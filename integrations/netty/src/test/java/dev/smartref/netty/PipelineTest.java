package dev.smartref.netty;

import static com.google.common.truth.Truth.assertThat;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.Ref;
import dev.smartref.SharedRef;
import dev.smartref.testing.LeakCheck;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelPromise;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The paths on which Netty releases what it was given, most of them on a real connection. */
@ExtendWith({NettyLeaks.class, LeakCheck.class})
@SuppressWarnings({"deprecation", "FutureReturnValueIgnored"}) // 4.1 has only this kind of group.
class PipelineTest {
  /** More than the sockets take, so that a write waits for the peer. */
  private static final int LARGE = 8 << 20;

  private record Reply(int status, Ref<ByteBuffer> body) implements AutoCloseable {
    @Override
    public void close() {
      body.close();
    }
  }

  private final Semaphore closes = new Semaphore(0);
  private final EventLoopGroup loop = new NioEventLoopGroup(1);
  private Channel channel;
  private Socket peer;

  @BeforeEach
  void connect() throws Exception {
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      channel =
          new Bootstrap()
              .group(loop)
              .channel(NioSocketChannel.class)
              .option(ChannelOption.SO_SNDBUF, 4096)
              .handler(new ChannelInboundHandlerAdapter())
              .connect(listener.getLocalSocketAddress())
              .sync()
              .channel();
      peer = listener.accept();
    }
  }

  @AfterEach
  void nothingIsClosedTwice() throws Exception {
    peer.close();
    stopTheLoop();
    assertThat(closes.availablePermits()).isEqualTo(0);
  }

  @Test
  void aBufferGoesBackToItsPoolOnlyAfterTheWrite() throws Exception {
    int size = 1 << 20;
    ChannelFuture written = channel.writeAndFlush(NettyRefs.wrap(body(size)));
    byte[] first = peer.getInputStream().readNBytes(1);
    assertThat(closes.availablePermits()).isEqualTo(0);

    byte[] expected = new byte[size - 1];
    Arrays.fill(expected, first[0]);
    assertThat(first[0]).isEqualTo(1);
    assertThat(Arrays.equals(peer.getInputStream().readNBytes(size - 1), expected)).isTrue();
    written.sync();
    awaitCloses(1);
  }

  @Test
  void thePeerHangsUpMidway() throws Exception {
    writeOneOfEach();
    peer.getInputStream().readNBytes(1);
    peer.close();
    awaitCloses(3);
  }

  @Test
  void theChannelIsClosedWithWritesWaiting() throws Exception {
    writeOneOfEach();
    channel.close();
    awaitCloses(3);
  }

  @Test
  void theChannelWasClosedBefore() throws Exception {
    channel.close().sync();
    writeOneOfEach();
    awaitCloses(3);
  }

  @Test
  void theEventLoopStopsWithWritesWaiting() throws Exception {
    writeOneOfEach();
    stopTheLoop();
    awaitCloses(3);
  }

  @Test
  void theEventLoopHadStoppedBefore() throws Exception {
    stopTheLoop();
    assertThrows(RuntimeException.class, channel.writeAndFlush(NettyRefs.wrap(body(1)))::sync);
    channel.writeAndFlush(NettyRefs.message(new Reply(200, body(1))));
    awaitCloses(2);
  }

  @Test
  void aWriteWasCancelled() throws Exception {
    ChannelPromise promise = channel.newPromise();
    promise.cancel(false);
    channel.writeAndFlush(NettyRefs.wrap(body(1)), promise);
    awaitCloses(1);
  }

  @Test
  void noHandlerWantsAMessage() throws Exception {
    channel.pipeline().fireChannelRead(NettyRefs.message(new Reply(200, body(1))));
    awaitCloses(1);
  }

  @Test
  void aHandlerThrows() throws Exception {
    EmbeddedChannel embedded =
        new EmbeddedChannel(
            new SimpleChannelInboundHandler<RefMessage<Reply>>() {
              @Override
              protected void channelRead0(ChannelHandlerContext context, RefMessage<Reply> reply) {
                throw new IllegalStateException("status " + reply.get().status());
              }
            });
    RefMessage<Reply> message = NettyRefs.message(new Reply(500, body(1)));
    assertThat(assertThrows(IllegalStateException.class, () -> embedded.writeInbound(message)))
        .hasMessageThat()
        .isEqualTo("status 500");
    awaitCloses(1);
  }

  /** The bytes wait for the peer. A socket cannot send the other two, and refuses them. */
  private void writeOneOfEach() {
    channel.write(NettyRefs.wrap(body(LARGE)));
    channel.write(NettyRefs.message(body(1)));
    channel.writeAndFlush(NettyRefs.message(new Reply(200, body(1))));
  }

  /** All ones, until its close hands it to the next user. */
  private SharedRef<ByteBuffer> body(int size) {
    byte[] ones = new byte[size];
    Arrays.fill(ones, (byte) 1);
    return SharedRef.adopt(
        ByteBuffer.allocateDirect(size).put(0, ones),
        returned -> {
          returned.put(0, new byte[size]);
          closes.release();
        });
  }

  private void awaitCloses(int count) throws InterruptedException {
    assertThat(closes.tryAcquire(count, 1, MINUTES)).isTrue();
  }

  private void stopTheLoop() throws InterruptedException {
    loop.shutdownGracefully(0, 1, MINUTES).sync();
  }
}
