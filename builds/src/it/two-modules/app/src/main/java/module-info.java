module app {
  requires base;
}
