package app;

import com.google.auto.value.AutoValue;
import dev.smartref.Counted;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;

@AutoValue
@Intrusive
abstract class Ticket extends Counted {
  abstract int number();

  static TicketRef of(int number) {
    return TicketRef.adopt(new AutoValue_Ticket(number));
  }

  @Destructor
  void release() {
    System.out.println("released " + this);
  }
}
