package app;

import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import lombok.experimental.UtilityClass;

@UtilityClass
class Tools {
  /** An inner class until Lombok makes it static. */
  @Intrusive
  class Lock {
    @Destructor
    void release() {
      System.out.println("unlocked");
    }
  }
}
