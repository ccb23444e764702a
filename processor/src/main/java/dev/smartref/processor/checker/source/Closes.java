package dev.smartref.processor.checker.source;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Tells from the text alone where a variable may be closed, and what needs no closing. */
public final class Closes {
  private static final Pattern CLOSES =
      Pattern.compile(
          "close.*|shutdown.*|release.*|dispose|stop|free|destroy|reset|move|forEach|values");

  private static final Set<String> IN_MEMORY =
      Set.of(
          "java.io.ByteArrayInputStream",
          "java.io.ByteArrayOutputStream",
          "java.io.CharArrayReader",
          "java.io.CharArrayWriter",
          "java.io.StringReader",
          "java.io.StringWriter",
          "java.util.stream.BaseStream");

  private Closes() {}

  /** Whether this mention of a variable closes it, or gives it to code that may. */
  public static boolean mayBeClosedAt(Source source, Outline outline, Tree mention) {
    Tree parent = outline.parentOf(mention);
    if (parent instanceof MemberSelectTree select) {
      return CLOSES.matcher(select.getIdentifier()).matches();
    }
    if (parent instanceof MemberReferenceTree reference) {
      return CLOSES.matcher(reference.getName()).matches();
    }
    return !outline.isAssigned(mention) && !(parent instanceof BinaryTree);
  }

  /** A method, and the methods of the file that call it. */
  public static Set<Tree> withCallers(Source source, Outline outline, @Nullable Tree method) {
    Set<Tree> found = new HashSet<>();
    Element element = method == null ? null : source.elementOf(method);
    if (method != null && element != null) {
      found.add(method);
      outline.mentionsOf(element).stream()
          .map(outline::methodAround)
          .filter(Objects::nonNull)
          .forEach(found::add);
    }
    return found;
  }

  /** Whether the expression is an in-memory stream, or wraps one or a field. */
  public static boolean holdsNothing(Source source, Tree expression) {
    Tree bare = Source.bare(expression);
    if (source.supertypes.isAny(source.typeOf(bare), IN_MEMORY)) {
      return true;
    }
    VariableElement variable = source.variableOf(bare);
    if (variable != null) {
      return variable.getKind().isField();
    }
    List<Tree> inputs = new ArrayList<>();
    if (bare instanceof NewClassTree made) {
      inputs.addAll(made.getArguments());
    } else if (bare instanceof MethodInvocationTree call) {
      inputs.addAll(call.getArguments());
    }
    return inputs.stream()
        .anyMatch(
            each ->
                source.kinds.isView(source.typeOf(each))
                    && source.supertypes.isCloseable(source.typeOf(each))
                    && holdsNothing(source, each));
  }
}
