package uses;

import dev.smartref.*;
import dev.smartref.annotation.*;
import io.netty.buffer.*;
import io.netty.channel.*;
import io.netty.util.ReferenceCountUtil;
import java.nio.ByteBuffer;

abstract class Netty {
  abstract SharedRef<ByteBuffer> open();
  abstract SharedRef<ByteBuf> receive();

  void releaseClosesNoHandle() {
    ReferenceCountUtil.release(open()); // [HandleLeak]
    ReferenceCountUtil.safeRelease(open()); // [HandleLeak]
  }

  void touchGivesItsArgument() {
    try (SharedRef<ByteBuffer> bytes = open()) {
      ReferenceCountUtil.touch(bytes).get();
    }
  }

  void aPipelineClosesNoHandle(ChannelHandlerContext context) {
    context.write(open()); // [HandleLeak]
    context.writeAndFlush(open()); // [HandleLeak]
    context.fireChannelRead(open()); // [HandleLeak]
    context.fireUserEventTriggered(open()); // [HandleLeak]
  }

  void aWriteOutlivesTheCall(ChannelHandlerContext context) {
    try (SharedRef<ByteBuffer> bytes = open()) {
      context.writeAndFlush(Unpooled.wrappedBuffer(bytes.get())); // [HandleDangling]
    }
  }

  ByteBuf aSliceIsAView() {
    try (SharedRef<ByteBuf> bytes = receive()) {
      return bytes.get().slice(); // [HandleDangling]
    }
  }

  ByteBuf theseAreNoViews(int which) {
    try (SharedRef<ByteBuf> bytes = receive()) {
      switch (which) {
        case 0: return bytes.get().copy();
        case 1: return bytes.get().retainedSlice();
        case 2: return bytes.get().retainedDuplicate();
        case 3: return bytes.get().readRetainedSlice(4);
        case 4: return bytes.get().readBytes(4);
        default: return bytes.get().retain();
      }
    }
  }

  ByteBuf toReadIntoAnArrayGivesTheBufferItself(byte[] header) {
    try (SharedRef<ByteBuf> bytes = receive()) {
      return bytes.get().readBytes(header); // [HandleDangling]
    }
  }
}
