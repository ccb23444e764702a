package tour;

import dev.smartref.Ref;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import lib.Connection;
import lib.Log;

@Intrusive
class Session extends Connection {
  private final Ref<String> token = Log.owner("token");

  @Destructor
  private void logOut() {
    Log.add("Session.logOut");
  }

  @Override
  protected void disconnect() {
    Log.add("Session.disconnect");
  }
}
