package dev.smartref.processor.checker.findings;

import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.state.Form;
import dev.smartref.processor.checker.state.OwnerEnd;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.model.Library;
import javax.lang.model.element.Element;
import javax.lang.model.type.TypeMirror;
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
  String subject(Value value) {
    String text = object(value);
    return value.story().name() == null ? "T" + text.substring(1) : text;
  }

  /** Names a value inside a sentence. */
  String object(Value value) {
    String name = value.story().name();
    if (name != null) {
      return name;
    }
    Tree origin = value.origin();
    Element giver = origin instanceof MethodInvocationTree ? source.elementOf(origin) : null;
    if (origin instanceof NewClassTree made && value.isHolder()) {
      return "the new " + made.getIdentifier();
    }
    return giver == null
        ? "this " + nounFor(value)
        : "the " + nounFor(value) + " that " + giver.getSimpleName() + "() gives";
  }

  boolean canBeCopied(Value handle) {
    TypeMirror type = handle.origin() == null ? null : source.typeOf(handle.origin());
    return !source.kinds.isHandle(type)
        || source.supertypes.isA(type, Library.HANDLE.canonicalName());
  }

  /** As in "closed on line 7". */
  String ended(@Nullable OwnerEnd ending) {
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

  private static String nounFor(Value value) {
    if (value.story().isInFuture()) {
      return "future";
    }
    if (value.isHandle()) {
      return value.isOwnedHere() ? "owner" : "handle";
    }
    return value.isContainer() ? "container" : value.form().equals(Form.VIEW) ? "view" : "object";
  }
}
