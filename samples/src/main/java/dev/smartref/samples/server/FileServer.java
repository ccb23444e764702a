package dev.smartref.samples.server;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.smartref.RefGroup;
import dev.smartref.RefQueue;
import dev.smartref.annotation.Borrowed;
import dev.smartref.caffeine.RefCache;
import dev.smartref.samples.server.Ledger.Event;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.LineBasedFrameDecoder;
import java.net.InetAddress;
import java.net.SocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;

/** Reads requests on an event loop, and passes them through a bounded queue to its workers. */
final class FileServer implements AutoCloseable {
  private static final int WORKERS = 3;
  private static final int DISK_THREADS = 2;
  private static final int LONGEST_NAME = 255;

  /**
   * What to serve, and within what limits.
   *
   * @param folder holds the files
   * @param openFiles the most that the cache keeps open
   * @param waitingRequests the most that wait for a worker; further ones are turned away
   * @param timeout for a client's request, and for each opening, read and write
   */
  record Settings(Path folder, int openFiles, int waitingRequests, Duration timeout) {}

  private final Settings settings;
  private final Ledger ledger;
  private final Sender sender;
  private final ExecutorService workers = Executors.newFixedThreadPool(WORKERS);
  private final EventLoopGroup loop;
  @Borrowed private final RefQueue<Request> waiting;
  private final RefGroup parts;

  FileServer(Settings settings, Ledger ledger) {
    this.settings = settings;
    this.ledger = ledger;
    // The group closes the last first: the queue, then the threads, and then the files.
    try (RefGroup made = RefGroup.open()) {
      RefCache<Path, ServedFile> files =
          made.add(
              RefCache.create(
                  Caffeine.newBuilder().maximumSize(settings.openFiles()).executor(Runnable::run)));
      ExecutorService disk = Executors.newFixedThreadPool(DISK_THREADS);
      made.add(() -> stop(disk));
      sender = new Sender(files, disk, settings, ledger);
      loop = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
      made.add(this::stopTheLoop);
      made.add(() -> stop(workers));
      waiting = made.add(RefQueue.bounded(settings.waitingRequests()));
      parts = made.move();
    }
  }

  /** Listens on a free port of the loopback address. */
  SocketAddress start() throws InterruptedException {
    for (int i = 0; i < WORKERS; i++) {
      workers.execute(this::work);
    }
    return new ServerBootstrap()
        .group(loop)
        .channel(NioServerSocketChannel.class)
        .childOption(ChannelOption.SO_SNDBUF, Chunks.SIZE)
        .childOption(ChannelOption.TCP_NODELAY, true)
        .childHandler(
            new ChannelInitializer<Channel>() {
              @Override
              protected void initChannel(Channel connection) {
                connection
                    .pipeline()
                    .addLast(new LineBasedFrameDecoder(LONGEST_NAME), new Reception());
              }
            })
        .bind(InetAddress.getLoopbackAddress(), 0)
        .sync()
        .channel()
        .localAddress();
  }

  /** Hangs up on the requests that wait, and lets the transfers that have begun end. */
  @Override
  public void close() {
    parts.close();
  }

  private void work() {
    try {
      while (true) {
        try (Request request = waiting.take()) {
          if (request == null) {
            return;
          }
          sender.answer(request);
        }
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private void stopTheLoop() throws InterruptedException {
    loop.shutdownGracefully(0, 1, MINUTES).sync();
  }

  /** It interrupts nothing: that would close a file's channel for all of its owners. */
  private static void stop(ExecutorService pool) throws InterruptedException, TimeoutException {
    pool.shutdown();
    if (!pool.awaitTermination(1, MINUTES)) {
      throw new TimeoutException("A thread of the server has not ended");
    }
  }

  /** Takes the one request of a connection. */
  private final class Reception extends SimpleChannelInboundHandler<ByteBuf> {
    private boolean asked;

    @Override
    public void channelActive(ChannelHandlerContext context) {
      Future<?> deadline =
          context
              .executor()
              .schedule(
                  () -> hangUpUnlessAsked(context), settings.timeout().toMillis(), MILLISECONDS);
      context.channel().closeFuture().addListener(closed -> deadline.cancel(false));
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf line) {
      if (!asked) {
        asked = true;
        if (!waiting.offer(new Request(context.channel(), line, ledger))) {
          ledger.note(Event.TURNED_AWAY);
        }
      }
    }

    /** After a request, it is the worker that hangs up, once its next write has failed. */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      hangUpUnlessAsked(context);
    }

    private void hangUpUnlessAsked(ChannelHandlerContext context) {
      if (!asked) {
        context.close().addListener(ChannelFutureListener.FIRE_EXCEPTION_ON_FAILURE);
      }
    }
  }
}
