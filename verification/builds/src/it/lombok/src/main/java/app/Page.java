package app;

import dev.smartref.Counted;
import dev.smartref.annotation.Intrusive;
import lombok.EqualsAndHashCode;
import lombok.Value;

/** Mentions no generated type, so only its annotations say that a constructor is to come. */
@Intrusive
@Value
@EqualsAndHashCode(callSuper = false)
class Page extends Counted {
  int size;
}
