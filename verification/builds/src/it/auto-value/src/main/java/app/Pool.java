package app;

import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;

@Intrusive
class Pool {
  private final Options options;

  Pool(AutoValue_Options options) {
    this.options = options;
  }

  @Destructor
  void release() {
    System.out.println("released " + options.name());
  }
}
