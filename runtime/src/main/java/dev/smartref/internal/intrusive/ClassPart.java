package dev.smartref.internal.intrusive;

import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.destruction.Marks;
import dev.smartref.internal.destruction.Step;
import dev.smartref.internal.fields.ValueShape;
import dev.smartref.internal.handles.Resources;
import dev.smartref.spi.FieldList;
import dev.smartref.spi.FieldShape;
import dev.smartref.spi.IntrusiveType;
import dev.smartref.spi.Part;
import dev.smartref.spi.Teardown;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The step that destroys one class's part of an object, and then the parts above it.
 *
 * @param declaration null if the class is not annotated
 * @param destructor the class's own, if it runs here
 * @param inherited the methods that the class implements for its supertypes
 * @param base the next part, or null
 */
@SuppressWarnings("ArrayRecordComponent") // A record for the JIT, not a value.
public record ClassPart(
    @Nullable Declaration<Object> declaration,
    @Nullable Step destructor,
    Step[] inherited,
    @Nullable ClassPart base)
    implements Step, Part {

  @Override
  public void run(Object object, Destruction destruction) {
    if (destruction.isDeep()) {
      runInSteps(object, destruction);
      return;
    }
    if (declaration == null) {
      runOverrides(object, destruction);
    } else {
      declaration.destroy(object, this, destruction);
    }
    // Not a loop, in which the JIT would not know the parts: that doubles the time of a tree.
    if (base != null) {
      base.run(object, destruction);
    }
  }

  @Override
  public boolean runsDestructor() {
    return destructor != null;
  }

  @Override
  public void runOverrides(Object object, Teardown teardown) {
    for (Step step : inherited) {
      try {
        step.run(object, (Destruction) teardown);
      } catch (Throwable failure) {
        teardown.fail(failure);
      }
    }
  }

  @Override
  public void destroyBase(IntrusiveType type, Object object, Teardown teardown) {}

  static ClassPart of(List<Step> steps, @Nullable ClassPart base) {
    return new ClassPart(null, null, steps.toArray(new Step[0]), base);
  }

  /** The steps, during which the object's guards let the destroying thread in. */
  static ClassPart pastGuards(Step... steps) {
    return of(List.of(Marks.MARK), of(List.of(steps), of(List.of(Marks.UNMARK), null)));
  }

  /** Generated code cannot pause for what it has started, as it must past the depth limit. */
  private void runInSteps(Object object, Destruction destruction) {
    if (destructor != null) {
      destruction.then(destructor, object);
    }
    for (Step step : inherited) {
      destruction.then(step, object);
    }
    if (declaration != null) {
      destruction.then(new FieldStep(declaration), object);
    }
    if (base != null) {
      destruction.then(base, object);
    }
  }

  /** Closes one field as it is when its turn has come, and adds itself again for the next. */
  static final class FieldStep implements Step, FieldList {
    private final Declaration<Object> declaration;
    private int turn;
    private int listed;
    private @Nullable Object value;
    private @Nullable ValueShape shape;

    FieldStep(Declaration<Object> declaration) {
      this.declaration = declaration;
    }

    @Override
    public void run(Object object, Destruction destruction) {
      listed = 0;
      declaration.listFields(object, this);
      if (shape instanceof ValueShape.Resource) {
        Resources.close(value, destruction);
      } else if (shape != null) {
        Resources.closeAll(value, shape, destruction);
      }
      if (++turn < listed) {
        destruction.then(this, object);
      }
    }

    @Override
    public void add(String name, @Nullable Object value, FieldShape shape) {
      if (listed++ == turn) {
        this.value = value;
        this.shape = (ValueShape) shape;
      }
    }
  }
}
