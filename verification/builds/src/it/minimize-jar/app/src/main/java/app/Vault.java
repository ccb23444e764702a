package app;

import dev.smartref.annotation.Guarded;
import dev.smartref.annotation.Intrusive;
import lib.Log;

@Guarded
@Intrusive
class Vault implements AutoCloseable {
  String contents() {
    return "gold";
  }

  @Override
  public void close() {
    Log.add("Vault.close with " + contents());
  }
}
