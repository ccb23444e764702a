package app;

import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import java.io.IOException;
import java.nio.channels.Selector;

final class Leaky {
  private Leaky() {}

  static void forgets(PageRef page, PageWeak weak, RefSlot<Page> slot) throws IOException {
    PageRef made = PageRef.make("forgotten");
    PageRef copied = page.copy();
    PageRef taken = PageRef.take(page.copy());
    PageRef locked = weak.lock();
    slot.load();
    SharedRef.adopt(Selector.open());
  }
}
