package tour;

import dev.smartref.Ref;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import dev.smartref.annotation.Owned;
import java.util.ArrayList;
import java.util.List;
import lib.Log;
import lib.Step;

/** Past 24 nested destructions, the runtime reaches a class through other generated methods. */
@Intrusive
class Stair extends Step {
  private static final int HEIGHT = 60;

  @Owned private final AutoCloseable rail = () -> notes.add("rail " + place);

  Stair(List<String> notes, int place, List<Ref<?>> next) {
    super(notes, place, next);
  }

  @Destructor
  void descend() {
    notes.add("descend " + place);
  }

  @SuppressWarnings("smartref")
  static void destroyALongChain() {
    List<String> notes = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    List<Ref<?>> top = List.of();
    for (int place = 0; place < HEIGHT; place++) {
      top = List.of(StairRef.make(notes, place, top));
      expected.addAll(0, List.of("descend " + place, "rail " + place, "leave " + place));
      expected.add("free " + place);
    }
    top.get(0).close();
    Log.add("a long chain: " + (notes.equals(expected) ? "all in order" : notes));
  }
}
