/** The annotations that the smartref processor reads. */
module dev.smartref.annotation {
  exports dev.smartref.annotation;
}
