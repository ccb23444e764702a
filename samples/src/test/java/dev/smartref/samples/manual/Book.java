package dev.smartref.samples.manual;

import dev.smartref.annotation.Intrusive;
import dev.smartref.annotation.Takes;
import java.util.ArrayList;
import java.util.List;

@Intrusive
class Book {
  private final PageRef cover;
  private final List<PageRef> pages = new ArrayList<>();

  Book(PageRef cover) {
    this.cover = cover.copy();
  }

  void add(@Takes PageRef page) {
    pages.add(page.move());
  }

  PageRef cover() {
    return cover.copy();
  }

  void replaceCover(@Takes PageRef page) {
    cover.assign(page);
  }

  void replace(int index, @Takes PageRef page) {
    try (page) {
      pages.get(index).assign(page);
    }
  }

  void tearOut(int index) {
    pages.remove(index).close();
  }
}
