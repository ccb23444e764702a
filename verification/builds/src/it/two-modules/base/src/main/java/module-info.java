module base {
  requires transitive dev.smartref;

  exports base;
}
