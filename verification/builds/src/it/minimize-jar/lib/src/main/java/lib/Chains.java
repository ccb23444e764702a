package lib;

import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;

/** The program names neither of the classes around the annotated one. */
public final class Chains {
  private Chains() {}

  public static final class Singly {
    private Singly() {}

    @Intrusive
    public static class Link {
      private final int place;
      private final Chains_Singly_LinkRef next;

      public Link(int length) {
        place = length;
        next = length == 1 ? Chains_Singly_LinkRef.empty() : Chains_Singly_LinkRef.make(length - 1);
      }

      @Destructor
      private void unlink() {
        if (place == 1) {
          Log.add("the last link");
        }
      }
    }
  }
}
