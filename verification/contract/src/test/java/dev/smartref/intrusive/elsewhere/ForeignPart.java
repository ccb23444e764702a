package dev.smartref.intrusive.elsewhere;

import dev.smartref.annotation.Deallocator;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import java.util.function.Consumer;

@Intrusive
public class ForeignPart {
  private final Consumer<String> log;

  protected ForeignPart(Consumer<String> log) {
    this.log = log;
  }

  @Destructor
  void release() {
    log.accept("ForeignPart.release");
  }

  @Deallocator
  protected int free() {
    log.accept("ForeignPart.free");
    return 0;
  }
}
