package io.netty.channel;

public interface ChannelInboundInvoker {
  ChannelInboundInvoker fireChannelRead(Object message);
  ChannelInboundInvoker fireUserEventTriggered(Object event);
}
