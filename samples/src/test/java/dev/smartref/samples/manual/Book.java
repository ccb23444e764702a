package dev.smartref.samples.manual;

import dev.smartref.annotation.Intrusive;
import java.util.ArrayList;
import java.util.List;

@Intrusive
class Book {
  private final PageRef cover;
  private final List<PageRef> pages = new ArrayList<>();

  Book(PageRef cover) {
    this.cover = cover.copy();
  }

  void add(PageRef page) {
    pages.add(page.move());
  }

  PageRef cover() {
    return cover.copy();
  }
}
