/** The annotation processor that generates XxxRef and XxxWeak, and the ownership checker. */
module dev.smartref.processor {
  requires java.compiler;
  requires jdk.compiler;

  provides javax.annotation.processing.Processor with
      dev.smartref.processor.IntrusiveProcessor;
  provides com.sun.source.util.Plugin with
      dev.smartref.processor.checker.OwnershipPlugin;
}
