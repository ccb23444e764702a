package dev.smartref.processor.checker.findings;

import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.state.Cell;
import dev.smartref.processor.checker.state.Ending;
import javax.lang.model.element.Element;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Words the findings about what is used too late, or by the wrong party. */
public final class MisuseMessages {
  private static final String KEEP_A_COPY = "Give it a copy() of its own that it closes";

  private final Phrases say;

  public MisuseMessages(Source source) {
    say = new Phrases(source);
  }

  public Finding empty(Cell handle, Tree at) {
    Ending ending = handle.ending;
    String wayOut;
    if (ending == null || ending.verb() != Ending.Verb.CLOSED) {
      wayOut = "Use it before that, or pass a copy() there.";
    } else if (handle.returnedAt != null) {
      wayOut = "Return " + (handle.name == null ? "its " : handle.name + ".") + "move().";
    } else {
      wayOut = "Use it before that, or close it later.";
    }
    return new Finding(
        Tag.EMPTY,
        at,
        say.subject(handle) + " is empty here: it is " + say.ended(ending) + ". " + wayOut);
  }

  public Finding emptiedWhileStored(Cell handle, Tree at) {
    return new Finding(
        Tag.EMPTY,
        at,
        say.subject(handle)
            + " is stored here, and then "
            + say.ended(handle.ending)
            + ", which empties the stored handle too. Store its move() or a copy().");
  }

  public Finding holdsEmptied(Cell container, Tree at) {
    return new Finding(
        Tag.EMPTY,
        at,
        say.subject(container)
            + " holds a handle that is "
            + say.ended(container.ending)
            + ". Add the handle's move() or a copy().");
  }

  public Finding emptiedWhileCaptured(Cell handle, Tree at) {
    return new Finding(
        Tag.EMPTY,
        at,
        "This function may use "
            + say.object(handle)
            + " after it is "
            + say.ended(handle.ending)
            + ". "
            + KEEP_A_COPY
            + ", as RefTasks does, or wait for it.");
  }

  public Finding borrowedIsEnded(Cell handle, Ending ending) {
    String act =
        switch (ending.verb()) {
          case CLOSED -> "closing it empties";
          case MOVED -> "moving it empties";
          case TAKEN -> ending.by() + " takes it, which empties";
        };
    String wayOut = ending.verb() == Ending.Verb.CLOSED ? "Leave it open" : "Use a copy()";
    return borrowed(handle, ending.at(), act + " the handle of its owner. " + wayOut);
  }

  public Finding borrowedIsReturned(Cell handle, Tree at) {
    return new Finding(
        Tag.BORROWED,
        at,
        lender(handle)
            + ", but the caller will close what this method returns. Return a copy(), or mark the method @Borrowed.");
  }

  public Finding borrowedIsStored(Cell handle, Tree at, VariableElement field) {
    return borrowed(
        handle, at, field.getSimpleName() + " is closed with its object. Store a copy()");
  }

  public Finding borrowedIsCaptured(Cell handle, Tree at) {
    return borrowed(
        handle, at, "this function may use it after its owner has closed it. " + KEEP_A_COPY);
  }

  public Finding holdsBorrowed(String lent, Tree at, VariableElement field) {
    return new Finding(
        Tag.BORROWED,
        at,
        "This container holds "
            + lent
            + ", which is borrowed, but "
            + field.getSimpleName()
            + " is closed with its object. Add a copy().");
  }

  public Finding dangling(Cell target, Tree at, @Nullable Ending ending) {
    return new Finding(
        Tag.DANGLING,
        at,
        say.subject(target)
            + " may be destroyed here: its owner is "
            + say.ended(ending)
            + ". Keep the owner open, or pass on a handle in place of its object.");
  }

  public Finding outlivesOwner(Tree at, Ending ending) {
    return new Finding(
        Tag.DANGLING,
        at,
        "What get() gave is kept here, and may be destroyed when its owner is "
            + say.ended(ending)
            + ". Keep a copy() of the handle in place of its object.");
  }

  public Finding targetIsClosed(Cell target, Tree at) {
    return new Finding(
        Tag.CLOSED_TWICE,
        at,
        say.subject(target)
            + " is only lent, and its last owner will close it again. Close or pass on the handle, not its object.");
  }

  public Finding stepCallsStep(Tree at, Element caller, Element callee) {
    return new Finding(
        Tag.CLOSED_TWICE,
        at,
        "Destruction calls both "
            + caller.getSimpleName()
            + "() and "
            + callee.getSimpleName()
            + "(), so this call runs "
            + callee.getSimpleName()
            + "() a second time. Remove the call, or keep only one of the two methods.");
  }

  public Finding stepClosesOwned(Tree at, Element step, Element field) {
    return new Finding(
        Tag.CLOSED_TWICE,
        at,
        field.getSimpleName()
            + " is @Owned, so destruction closes it again after "
            + step.getSimpleName()
            + "(). Remove this close, or @Owned.");
  }

  public Finding comparesHandles(Tree at, boolean weak) {
    return new Finding(
        Tag.EQUALS,
        at,
        "equals is true only for the very same handle, and false for its copy. Use "
            + (weak ? "sameOwner" : "sameTarget")
            + ", or == for the handles themselves.");
  }

  /** Names a borrowed handle for a container to remember. */
  public String nameOf(Cell handle) {
    return say.object(handle);
  }

  private Finding borrowed(Cell handle, Tree at, String rest) {
    boolean isParameter = handle.origin instanceof VariableTree && handle.field() == null;
    return new Finding(
        Tag.BORROWED,
        at,
        lender(handle) + ", but " + rest + (isParameter ? ", or mark the parameter @Takes." : "."));
  }

  private String lender(Cell handle) {
    VariableElement field = handle.field();
    if (field == null) {
      return say.subject(handle) + " is borrowed (" + say.line(handle.origin) + ")";
    }
    return field.getSimpleName().toString().equals(handle.name)
        ? "The field " + handle.name + " is only lent"
        : say.subject(handle) + " is only lent by the field " + field.getSimpleName();
  }
}
