package dev.smartref.samples.manual;

import dev.smartref.Counted;
import dev.smartref.annotation.Intrusive;

@Intrusive
final class Ticket extends Counted {
  static TicketRef issue() {
    return TicketRef.adopt(new Ticket());
  }

  TicketRef oneMoreOwner() {
    return TicketRef.from(this);
  }
}
