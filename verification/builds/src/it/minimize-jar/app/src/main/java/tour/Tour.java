package tour;

import dev.smartref.EnableSharedFromThis;
import dev.smartref.LeakException;
import dev.smartref.LeakScope;
import dev.smartref.Ref;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.Weak;
import lib.Chains_Singly_LinkRef;
import lib.Circle;
import lib.EndpointRef;
import lib.Log;
import lib.PositionRef;
import lib.ShapeRef;

/** Reaches whatever is looked up by name. Each release compiles this package and {@code lib}. */
public final class Tour {
  private Tour() {}

  private static final class Plain extends EnableSharedFromThis<Plain> {}

  public static void run() throws CloneNotSupportedException {
    subclassOfAnotherJar();
    // Long enough to pass the depth limit.
    Chains_Singly_LinkRef.make(40).close();
    Stair.destroyALongChain();
    ShapeRef.adopt(new Circle()).close();
    try (PositionRef position = PositionRef.make();
        PositionRef twin = PositionRef.tryFrom(position.get().twin())) {
      Log.add("a clone is owned: " + twin.isPresent());
    }
    try (RefSlot<Plain> slot = RefSlot.readMostly(SharedRef.adopt(new Plain()));
        Ref<Plain> loaded = slot.load();
        Ref<Plain> again = loaded.get().sharedFromThis()) {
      Log.add("one owner: " + again.sameOwner(loaded));
    }
    leak();
  }

  private static void subclassOfAnotherJar() {
    Weak<?> weak;
    try (SessionRef session = SessionRef.make();
        EndpointRef endpoint = EndpointRef.from(session.get())) {
      Log.add("owners: " + endpoint.useCount());
      weak = endpoint.weak();
    }
    Log.add("expired: " + weak.isExpired());
    weak.close();
  }

  @SuppressWarnings("smartref")
  private static void leak() {
    LeakScope scope = LeakScope.open();
    Chains_Singly_LinkRef.make(2);
    try {
      scope.close();
    } catch (LeakException leak) {
      Log.add("leak reported: " + leak.getMessage().contains("Chains_Singly_LinkRef"));
    }
  }
}
