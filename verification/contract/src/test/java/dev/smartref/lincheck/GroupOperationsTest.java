package dev.smartref.lincheck;

import dev.smartref.RefGroup;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Validate;

/** Threads that add to, move and close one group. It starts with one member. */
public class GroupOperationsTest extends Linearizable {
  private final Values values = new Values();
  private final RefGroup group = RefGroup.open();

  public GroupOperationsTest() {
    group.add(values.make(1));
  }

  @Override
  Class<?> specification() {
    return Specification.class;
  }

  @Operation
  public boolean add() {
    try {
      group.add(values.make(1));
      return true;
    } catch (IllegalStateException closed) {
      return false;
    }
  }

  @Operation
  public String describe() {
    return group.toString();
  }

  @Operation(runOnce = true)
  public String move() {
    try (RefGroup moved = group.move()) {
      return moved.toString();
    }
  }

  @Operation
  public void close() {
    group.close();
  }

  @Validate
  public void onlyTheMembersAreAlive() {
    // A closed group shows no number.
    values.checkAlive(Integer.parseInt("0" + describe().replaceAll("\\D", "")));
  }

  public static final class Specification {
    private int size = 1;
    private boolean closed;

    public boolean add() {
      size++;
      return !closed;
    }

    public String describe() {
      return closed ? "RefGroup[closed]" : "RefGroup[size=" + size + "]";
    }

    public String move() {
      String moved = describe();
      close();
      return moved;
    }

    public void close() {
      closed = true;
    }
  }
}
