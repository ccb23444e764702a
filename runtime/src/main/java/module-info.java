import org.jspecify.annotations.NullMarked;

/** Shared and weak ownership for resources that the garbage collector frees too late. */
@NullMarked
module dev.smartref {
  requires transitive dev.smartref.annotation;
  requires static org.checkerframework.checker.qual;
  requires static org.jspecify;

  exports dev.smartref;
  exports dev.smartref.spi;
}
