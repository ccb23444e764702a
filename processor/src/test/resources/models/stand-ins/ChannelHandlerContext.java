package io.netty.channel;

public interface ChannelHandlerContext extends ChannelInboundInvoker, ChannelOutboundInvoker {
  @Override ChannelHandlerContext fireChannelRead(Object message);
  @Override ChannelHandlerContext fireUserEventTriggered(Object event);
}
