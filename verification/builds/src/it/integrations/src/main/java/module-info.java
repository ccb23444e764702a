module app {
  requires dev.smartref.caffeine;
  requires dev.smartref.netty;
}
