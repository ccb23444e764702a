package dev.smartref.lincheck;

import static dev.smartref.lincheck.Values.read;

import dev.smartref.Ref;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.kinds.SlotKind;
import dev.smartref.lincheck.Values.Value;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jetbrains.lincheck.datastructures.Validate;

/** Threads that read and replace one slot. It starts with value 1, and 0 stands for empty. */
@Param(name = "value", gen = IntGen.class, conf = "2:3")
public abstract class SlotOperations extends Linearizable {
  private static final int REFUSED = -1;
  private static final int PINNED = 9;

  private final Values values = new Values();
  private final RefSlot<Value> slot;

  /** The one value that has an owner outside the slot, to be expected by a compare-and-set. */
  private final Ref<Value> pinned = SharedRef.adopt(new Value(PINNED));

  SlotOperations(SlotKind slots) {
    slot = slots.of(values.make(1));
  }

  @Override
  Class<?> specification() {
    return Specification.class;
  }

  @Operation
  public int load() {
    return read(slot.load());
  }

  /** The same again, so that scenarios have more readers. */
  @Operation
  public int loadAndCopy() {
    try (Ref<Value> loaded = slot.load()) {
      return read(loaded.copy());
    }
  }

  @Operation
  public int exchange(@Param(name = "value") int value) {
    try {
      return read(slot.exchange(values.make(value)));
    } catch (IllegalStateException closed) {
      return REFUSED;
    }
  }

  @Operation
  public boolean storePinned() {
    try {
      slot.store(pinned.copy());
      return true;
    } catch (IllegalStateException closed) {
      return false;
    }
  }

  @Operation
  public boolean replacePinned(@Param(name = "value") int value) {
    try (Ref<Value> desired = values.make(value)) {
      return slot.compareAndSet(pinned, desired);
    }
  }

  @Operation(runOnce = true)
  public void close() {
    slot.close();
  }

  @Validate
  public void onlyTheCurrentValueIsAlive() {
    int current = load();
    values.checkAlive(current == 0 || current == PINNED ? 0 : 1);
  }

  public static final class Specification {
    private int current = 1;
    private boolean closed;

    public int load() {
      return current;
    }

    public int loadAndCopy() {
      return current;
    }

    public int exchange(int value) {
      int old = closed ? REFUSED : current;
      current = closed ? 0 : value;
      return old;
    }

    public boolean storePinned() {
      return exchange(PINNED) != REFUSED;
    }

    public boolean replacePinned(int value) {
      return current == PINNED && exchange(value) == PINNED;
    }

    public void close() {
      current = 0;
      closed = true;
    }
  }
}
