/** The annotation processor that generates XxxRef and XxxWeak. */
module dev.smartref.processor {
  requires java.compiler;

  provides javax.annotation.processing.Processor with
      dev.smartref.processor.IntrusiveProcessor;
}
