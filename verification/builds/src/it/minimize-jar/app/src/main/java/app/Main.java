package app;

import dev.smartref.EmptyRefException;
import dev.smartref.ExpiredRefException;
import dev.smartref.RefGroup;
import dev.smartref.RefMap;
import java.io.IOException;
import lib.Log;
import lib.PositionRef;
import tour.Tour;

/** The tour, and then what release 0.1.0 did not have. */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws CloneNotSupportedException {
    Tour.run();
    try {
      RefusedRef.make().close();
    } catch (IOException e) {
      Log.add(e.getMessage());
    }
    try (RefGroup group = RefGroup.open()) {
      RefMap<String, String> map = group.add(RefMap.create());
      map.store("key", Log.owner("value"));
      group.add(OutboxRef.make());
    }
    copyOrThrow();
    callGuarded();
  }

  @SuppressWarnings("smartref")
  private static void callGuarded() {
    VaultRef owner = VaultRef.make();
    Vault vault = owner.get();
    try (owner) {
      vault.close();
    } catch (IllegalStateException expected) {
      Log.add("a direct close is refused");
    }
    try {
      Log.add(vault.contents());
    } catch (ExpiredRefException expected) {
      Log.add("a late call is refused");
    }
  }

  /** On a handle that the release may have generated, which then inherits the method. */
  @SuppressWarnings("smartref")
  private static void copyOrThrow() {
    PositionRef position = PositionRef.make();
    position.copyOrThrow().close();
    position.close();
    try {
      position.copyOrThrow();
    } catch (EmptyRefException expected) {
      return;
    }
    Log.add("copyOrThrow copied an empty handle");
  }
}
