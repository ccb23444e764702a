package lib;

import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;

/** A shrinker should remove it. */
@Intrusive
public class Unused {
  public Unused() {}

  @Destructor
  void release() {
    Log.add("Unused.release");
  }
}
