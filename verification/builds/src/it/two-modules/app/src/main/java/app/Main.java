package app;

import base.Connection;
import base.ConnectionRef;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;

public final class Main {
  private Main() {}

  @Intrusive(name = "Session")
  static class Session extends Connection {
    @Destructor
    private void release() {
      System.out.println("released session");
    }
  }

  public static void main(String[] args) {
    ConnectionRef.take(SessionRef.make()).close();
  }
}
