package lib;

import dev.smartref.Ref;
import dev.smartref.annotation.Intrusive;

/** The program owns it as a {@link Shape}, and names none of its generated classes. */
@Intrusive
public final class Circle extends Shape {
  private final Ref<String> label = Log.owner("label");

  public Circle() {}

  @Override
  protected void erase() {
    Log.add("Circle.erase");
  }
}
