package dev.smartref.samples.bench.async;

import io.netty.util.AbstractReferenceCounted;

/** An {@link Item} with Netty's count. */
final class NettyItem extends AbstractReferenceCounted {
  private int value;

  NettyItem(int value) {
    this.value = value;
  }

  int readAndRelease() {
    try {
      return value;
    } finally {
      release();
    }
  }

  @Override
  protected void deallocate() {
    value = 0;
  }

  @Override
  public NettyItem touch(Object hint) {
    return this;
  }
}
