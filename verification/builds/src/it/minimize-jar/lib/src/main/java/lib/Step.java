package lib;

import dev.smartref.Ref;
import dev.smartref.annotation.Deallocator;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import java.util.List;

/** A link of a chain that notes each part of its destruction. */
@Intrusive
public class Step {
  protected final List<String> notes;
  protected final int place;
  private final List<Ref<?>> next;

  public Step(List<String> notes, int place, List<Ref<?>> next) {
    this.notes = notes;
    this.place = place;
    this.next = next;
  }

  @Destructor
  private void leave() {
    notes.add("leave " + place);
  }

  @Deallocator
  private void free() {
    notes.add("free " + place);
  }
}
