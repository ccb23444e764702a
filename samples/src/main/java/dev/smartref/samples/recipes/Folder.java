package dev.smartref.samples.recipes;

import dev.smartref.annotation.Intrusive;
import dev.smartref.annotation.Takes;
import java.util.ArrayList;
import java.util.List;

/** A tree that owns downwards and observes upwards. */
@Intrusive
class Folder {
  private final List<FolderRef> children = new ArrayList<>();
  private final FolderWeak parent = FolderWeak.empty();

  void add(@Takes FolderRef child) {
    try (child) {
      child.get().parent.assign(FolderWeak.from(this));
      children.add(child.move());
    }
  }

  FolderRef parent() {
    return parent.lock();
  }
}
