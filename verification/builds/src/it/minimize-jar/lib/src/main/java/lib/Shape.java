package lib;

import dev.smartref.Counted;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;

@Intrusive
public abstract class Shape extends Counted {
  protected Shape() {}

  @Destructor
  protected void erase() {
    Log.add("Shape.erase");
  }
}
