package lib;

import dev.smartref.Ref;
import dev.smartref.annotation.Deallocator;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import dev.smartref.annotation.Owned;
import java.io.Closeable;
import java.util.List;
import java.util.Map;

/** A base whose handles the program never names, with members that only destruction uses. */
@Intrusive
public class Connection implements Endpoint, Closeable {
  @Owned private final Closeable socket = () -> Log.add("socket");
  private final List<Ref<String>> buffers = List.of(Log.owner("buffer 1"), Log.owner("buffer 2"));
  final Map<String, Ref<String>> streams = Map.of("only", Log.owner("stream"));

  public Connection() {}

  @Destructor
  protected void disconnect() {
    Log.add("Connection.disconnect");
  }

  @Override
  public void close() {
    Log.add("Connection.close");
  }

  @Deallocator
  private void free() {
    Log.add("Connection.free");
  }
}
