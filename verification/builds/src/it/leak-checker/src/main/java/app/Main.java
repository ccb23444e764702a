package app;

import dev.smartref.Ref;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.UniqueRef;
import java.io.IOException;
import java.nio.channels.Selector;
import org.checkerframework.checker.mustcall.qual.Owning;

public final class Main {
  private Main() {}

  public static void main(String[] args) throws IOException {
    copies();
    takesAndAssigns();
    stores();
    adopts();
    consume(PageRef.make("consumed"));
    try (StreamRef stream = StreamRef.make()) {
      stream.get();
    }
  }

  static void copies() {
    try (PageRef page = PageRef.make("copied");
        PageRef copy = page.copy();
        PageWeak weak = copy.weak();
        PageRef locked = weak.lock()) {
      System.out.println(locked.get().name + " has owners: " + locked.useCount());
    }
  }

  static void takesAndAssigns() {
    PageRef source = PageRef.make("taken");
    try (PageRef page = PageRef.take(source)) {
      page.assign(PageRef.make("assigned"));
      SharedRef.take(page.copy()).close();
    }
  }

  static void stores() {
    try (RefSlot<Page> slot = RefSlot.atomic(PageRef.make("replaced"))) {
      slot.exchange(PageRef.make("exchanged")).close();
      slot.store(PageRef.make("stored"));
      try (Ref<Page> loaded = slot.load()) {
        System.out.println("loaded " + loaded.get().name);
      }
    }
  }

  static void adopts() throws IOException {
    try (SharedRef<Selector> shared = SharedRef.adopt(Selector.open());
        UniqueRef<Selector> unique = UniqueRef.adopt(Selector.open())) {
      System.out.println("open: " + (shared.get().isOpen() && unique.get().isOpen()));
    }
  }

  static void consume(@Owning PageRef page) {
    page.close();
  }
}
