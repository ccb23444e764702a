package app;

import static app.NodeRef.make;

import dev.smartref.Ref;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.UniqueRef;
import java.io.Closeable;

/** Calls the methods whose annotations are missing from a user's class path. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    NodeRef<String> list = make("head", make("tail", NodeRef.empty()));
    try (NodeWeak<String> weak = list.weak()) {
      try (RefSlot<Node<String>> slot = RefSlot.atomic(list);
          Ref<Node<String>> loaded = slot.load()) {
        System.out.println("owners: " + loaded.useCount() + ", " + (loaded.getOrNull() != null));
      }
      System.out.println("expired: " + weak.isExpired());
    }
    Closeable file = () -> System.out.println("closed file");
    try (SharedRef<Closeable> shared = SharedRef.empty()) {
      shared.assign(UniqueRef.adopt(file).share());
    }
  }
}
