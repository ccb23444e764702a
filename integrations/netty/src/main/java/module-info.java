import org.jspecify.annotations.NullMarked;

/** Passes owners to Netty's reference counts, and back. */
@NullMarked
module dev.smartref.netty {
  requires transitive dev.smartref;
  requires transitive io.netty.buffer;
  requires transitive io.netty.common;
  requires static org.jspecify;

  exports dev.smartref.netty;
}
