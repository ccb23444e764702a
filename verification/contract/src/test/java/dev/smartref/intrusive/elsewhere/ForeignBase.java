package dev.smartref.intrusive.elsewhere;

import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import java.util.function.Consumer;

/** A base whose destructor a subclass in another package cannot override. */
@Intrusive
public class ForeignBase {
  protected final Consumer<String> log;

  protected ForeignBase(Consumer<String> log) {
    this.log = log;
  }

  @Destructor
  void release() {
    log.accept("ForeignBase.release");
  }
}
