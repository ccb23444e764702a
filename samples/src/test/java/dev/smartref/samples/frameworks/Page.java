package dev.smartref.samples.frameworks;

import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;

@Intrusive
class Page {
  private final String text;
  private int releases;

  Page(String text) {
    this.text = text;
  }

  public String text() {
    return text;
  }

  PageRef oneMoreOwner() {
    return PageRef.from(this);
  }

  int releases() {
    return releases;
  }

  @Destructor
  void release() {
    releases++;
  }
}
