package io.netty.channel;

import java.util.concurrent.Future;

public interface ChannelOutboundInvoker {
  Future<Void> write(Object message);
  Future<Void> writeAndFlush(Object message);
}
