package app;

import dev.smartref.Ref;
import dev.smartref.annotation.Intrusive;
import dev.smartref.annotation.Owned;
import java.util.List;
import lib.Log;

/** Only destruction reads the record's component. */
@Intrusive
class Outbox {
  record Frame(int id, Ref<String> body) {}

  @Owned final List<Frame> frames = List.of(new Frame(1, Log.owner("frame")));
}
