import org.jspecify.annotations.NullMarked;

/** Shared and weak ownership for resources that the garbage collector frees too late. */
@NullMarked
@SuppressWarnings("module") // dev.smartref.testing is compiled after this.
module dev.smartref {
  requires transitive dev.smartref.annotation;
  requires static jdk.jfr;
  requires static org.checkerframework.checker.qual;
  requires static org.jspecify;

  exports dev.smartref;
  exports dev.smartref.spi;
  exports dev.smartref.internal.intrusive to
      dev.smartref.testing;
  exports dev.smartref.internal.leaks to
      dev.smartref.testing;
}
