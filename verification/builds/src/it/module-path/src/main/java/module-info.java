module app {
  requires dev.smartref;
}
