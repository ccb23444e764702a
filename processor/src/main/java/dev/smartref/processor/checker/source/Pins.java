package dev.smartref.processor.checker.source;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/** Tells whether an owner is kept only to hold its object open: nothing reads it or tests it. */
public final class Pins {
  private final Source source;
  private final Outline outline;
  private final Set<Element> seen = new HashSet<>();

  public Pins(Source source, Outline outline) {
    this.source = source;
    this.outline = outline;
  }

  public boolean isOnlyHeld(Tree expression) {
    Tree parent = outline.parentOf(expression);
    MethodInvocationTree call = outline.callOn(expression);
    if (call != null) {
      String name = String.valueOf(((MemberSelectTree) call.getMethodSelect()).getIdentifier());
      return name.equals("move")
          ? isOnlyHeld(call)
          : name.startsWith("close") || name.equals("reset");
    }
    if (parent instanceof VariableTree declaration) {
      return isOnlyHeldIn(source.elementOf(declaration));
    }
    if (parent instanceof AssignmentTree assignment) {
      return outline.isAssigned(expression)
          || isOnlyHeldIn(source.elementOf(assignment.getVariable()));
    }
    List<? extends ExpressionTree> arguments =
        parent instanceof NewClassTree made
            ? made.getArguments()
            : parent instanceof MethodInvocationTree outer ? outer.getArguments() : List.of();
    int index = arguments.indexOf(expression);
    if (parent != null
        && index >= 0
        && source.elementOf(parent) instanceof ExecutableElement method) {
      boolean isGroup =
          Supertypes.isExactly(Signatures.ownerOf(method).asType(), "dev.smartref.RefGroup");
      return isGroup
          ? outline.parentOf(parent) instanceof ExpressionStatementTree
          : index < method.getParameters().size()
              && Signatures.ownerOf(method).getKind() != ElementKind.RECORD
              && Signatures.isFinal(method)
              && isOnlyHeldIn(method.getParameters().get(index));
    }
    return parent instanceof TryTree;
  }

  private boolean isOnlyHeldIn(@Nullable Element variable) {
    if (variable == null
        || outline.declarationOf(variable) == null
        || (variable.getKind().isField() && !Signatures.isPrivate(variable))) {
      return false;
    }
    return !seen.add(variable) || outline.mentionsOf(variable).stream().allMatch(this::isOnlyHeld);
  }
}
