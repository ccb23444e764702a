package dev.smartref.samples.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.smartref.SharedRef;
import dev.smartref.netty.NettyRefs;
import dev.smartref.samples.server.Ledger.Event;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;

/**
 * A line from a client. To close it hangs up, so a request that is dropped leaves no one waiting.
 */
final class Request implements AutoCloseable {
  private final Ledger ledger;
  private final Channel connection;
  private final SharedRef<ByteBuf> line;

  Request(Channel connection, ByteBuf line, Ledger ledger) {
    this.ledger = ledger;
    this.connection = connection;
    ledger.note(Event.REQUEST_RECEIVED);
    this.line = NettyRefs.retain(line);
  }

  String fileName() {
    return line.get().toString(UTF_8);
  }

  /** Netty releases the bytes, whether or not it can send them. */
  ChannelFuture reply(ByteBuf bytes) {
    return connection.writeAndFlush(bytes);
  }

  @Override
  public void close() {
    try (line) {
      connection.close().addListener(ChannelFutureListener.FIRE_EXCEPTION_ON_FAILURE);
      ledger.note(Event.REQUEST_CLOSED);
    }
  }
}
