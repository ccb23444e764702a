package dev.smartref.processor.checker.findings;

import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.state.Cell;
import dev.smartref.processor.checker.state.Ending;
import dev.smartref.processor.checker.state.Keeper;
import dev.smartref.processor.checker.state.Status;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** The parts that many messages share. */
final class Phrases {
  private final Source source;

  Phrases(Source source) {
    this.source = source;
  }

  String line(@Nullable Tree tree) {
    return tree == null ? "an earlier line" : "line " + source.lineOf(tree);
  }

  /** Names a value at the start of a sentence. */
  String subject(Cell cell) {
    String text = object(cell);
    return cell.name == null ? "T" + text.substring(1) : text;
  }

  /** Names a value inside a sentence. */
  String object(Cell cell) {
    if (cell.name != null) {
      return cell.name;
    }
    String noun =
        switch (cell.sort) {
          case HANDLE ->
              cell.status == Status.OWNED && cell.keeper == Keeper.NOBODY ? "owner" : "handle";
          case CONTAINER -> "container";
          case TARGET, FUNCTION, CARRIER -> "object";
        };
    Element giver =
        cell.origin instanceof MethodInvocationTree call ? source.elementOf(call) : null;
    return giver == null
        ? "this " + noun
        : "the " + noun + " that " + giver.getSimpleName() + "() gives";
  }

  /** As in "closed on line 7". */
  String ended(@Nullable Ending ending) {
    if (ending == null) {
      return "emptied";
    }
    String place = " on " + line(ending.at());
    return switch (ending.verb()) {
      case CLOSED -> (ending.by().equals("try") ? "closed by the try" : "closed") + place;
      case MOVED -> "moved" + place;
      case TAKEN -> "taken by " + ending.by() + place;
    };
  }
}
