package dev.smartref.samples.frameworks;

import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import java.util.ArrayList;
import java.util.List;

/** Its private destructor fails on a mock, whose fields are null. */
@Intrusive
class Book implements AutoCloseable {
  final transient List<String> events = new ArrayList<>();
  private final transient PageRef cover;
  private final String title;

  Book(String title, PageRef cover) {
    this.title = title;
    this.cover = cover.copy();
  }

  public String title() {
    return title + ": " + cover.get().text();
  }

  @Destructor
  private void release() {
    events.add("release");
  }

  @Override
  public void close() {
    events.add("close");
  }
}
