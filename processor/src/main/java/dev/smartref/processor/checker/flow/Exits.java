package dev.smartref.processor.checker.flow;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.source.Source;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import javax.lang.model.element.Element;
import javax.lang.model.type.DeclaredType;

/** Routes each jump and each exception through the {@code try} statements that it leaves. */
final class Exits {
  /** Where control is going. */
  sealed interface Destination {}

  /** A place in the body, which is inside the first {@code depth} frames. */
  record Place(FlowNode label, int depth) implements Destination {}

  /** Whatever catches an exception of this class. */
  record Thrown(Element type) implements Destination {}

  /** A {@code catch} clause, and the classes that have been seen to reach it. */
  record Handler(List<DeclaredType> caught, FlowNode label, Set<Element> arriving) {}

  private sealed interface Frame {}

  private record Catches(List<Handler> handlers) implements Frame {}

  /** A {@code finally} or a resource. Its code is repeated once for each destination. */
  private record Cleanup(Map<Destination, FlowNode> entries) implements Frame {}

  final FlowNode returned = Code.label();
  final FlowNode failed = Code.label();
  private final Source source;
  private final Code code;
  private final List<Frame> frames = new ArrayList<>();

  Exits(Source source, Code code) {
    this.source = source;
    this.code = code;
  }

  Place newPlace() {
    return new Place(Code.label(), frames.size());
  }

  void leave(Tree statement, Place place) {
    code.emit(new Op.Leave(statement));
    go(place);
  }

  void leaveBody(Tree statement) {
    leave(statement, new Place(returned, 0));
  }

  /** Adds a side path that starts with the failure. */
  void mayThrow(Op.Throw start) {
    code.fork(
        () -> {
          code.emit(start);
          go(new Thrown(start.type()));
        });
  }

  void withHandlers(List<Handler> handlers, Runnable guarded) {
    frames.add(new Catches(handlers));
    guarded.run();
    frames.remove(frames.size() - 1);
  }

  /** The cleanup is told whether an exception is leaving. */
  void withCleanup(Runnable guarded, Consumer<Boolean> cleanup) {
    Place after = newPlace();
    Cleanup frame = new Cleanup(new LinkedHashMap<>());
    frames.add(frame);
    guarded.run();
    go(after);
    frames.remove(frames.size() - 1);
    frame
        .entries()
        .forEach(
            (destination, entry) -> {
              code.place(entry);
              cleanup.accept(destination instanceof Thrown);
              go(destination);
            });
    code.place(after.label());
  }

  private void go(Destination destination) {
    int outermost = destination instanceof Place place ? place.depth() : 0;
    for (int depth = frames.size() - 1; depth >= outermost; depth--) {
      Frame frame = frames.get(depth);
      if (frame instanceof Cleanup cleanup) {
        code.jump(cleanup.entries().computeIfAbsent(destination, unused -> Code.label()));
        return;
      }
      if (destination instanceof Thrown thrown && catches((Catches) frame, thrown.type())) {
        return;
      }
    }
    code.jump(destination instanceof Place place ? place.label() : failed);
  }

  /** Branches to each handler that may catch the class. Returns whether one surely does. */
  private boolean catches(Catches frame, Element thrown) {
    for (Handler handler : frame.handlers()) {
      for (DeclaredType caught : handler.caught()) {
        if (source.types.isSubtype(thrown.asType(), caught)) {
          handler.arriving().add(thrown);
          code.jump(handler.label());
          return true;
        }
        if (source.types.isSubtype(caught, thrown.asType())) {
          handler.arriving().add(caught.asElement());
          code.branch(handler.label());
        }
      }
    }
    return false;
  }
}
