package lib;

import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;

@Intrusive(name = "Position", confined = true)
public class Cursor implements Cloneable {
  public Cursor() {}

  public Cursor twin() throws CloneNotSupportedException {
    return (Cursor) clone();
  }

  @Destructor
  void forget() {
    Log.add("Cursor.forget");
  }
}
