package base;

import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import dev.smartref.annotation.Owned;

@Intrusive
public class Connection {
  @Owned private final AutoCloseable socket = () -> System.out.println("closed socket");

  protected Connection() {}

  @Destructor
  private void release() {
    System.out.println("released connection");
  }
}
