package lib;

import dev.smartref.Ref;
import dev.smartref.SharedRef;

public final class Log {
  private Log() {}

  public static void add(String event) {
    System.out.println(event);
  }

  /** An owner that says when it is destroyed. */
  public static Ref<String> owner(String name) {
    return SharedRef.adopt(name, Log::add);
  }
}
