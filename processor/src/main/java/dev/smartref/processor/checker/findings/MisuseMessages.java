package dev.smartref.processor.checker.findings;

import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.state.Form;
import dev.smartref.processor.checker.state.OwnerEnd;
import dev.smartref.processor.checker.state.Value;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Words the findings about what is used too late, or by the wrong party. */
public final class MisuseMessages {
  private static final String KEEP_A_COPY = "Give it a copy() of its own that it closes";

  private final Phrases say;

  public MisuseMessages(Source source) {
    say = new Phrases(source);
  }

  public Finding empty(Value handle, Tree at, boolean isReturned) {
    OwnerEnd ending = handle.story().ending();
    if (handle.isHolder()) {
      return new Finding(
          Tag.EMPTY,
          at,
          say.subject(handle)
              + " is of no use here: it is "
              + say.ended(ending)
              + ". Close it only on the paths that do not pass it on.");
    }
    String wayOut;
    if (ending == null || ending.verb() != OwnerEnd.Verb.CLOSED) {
      wayOut =
          say.canBeCopied(handle)
              ? "Use it before that, or pass a copy() there."
              : "Use it before that.";
    } else if (isReturned) {
      wayOut =
          "Return "
              + (handle.story().name() == null ? "its " : handle.story().name() + ".")
              + "move().";
    } else {
      wayOut = "Use it before that, or close it later.";
    }
    return new Finding(
        Tag.EMPTY,
        at,
        say.subject(handle) + " is empty here: it is " + say.ended(ending) + ". " + wayOut);
  }

  public Finding emptiedWhileStored(Value handle, Tree at) {
    return new Finding(
        Tag.EMPTY,
        at,
        say.subject(handle)
            + " is stored here, and then "
            + say.ended(handle.story().ending())
            + (handle.isHolder()
                ? ". Close it only on the paths that do not store it."
                : ", which empties the stored handle too. Store its move() or a copy()."));
  }

  public Finding holdsEmptied(Value container, Value closed, Tree at) {
    return new Finding(
        Tag.EMPTY,
        at,
        say.subject(container)
            + " holds a handle that is "
            + say.ended(closed.story().ending())
            + (closed.isHolder() ? ". Leave it open." : ". Add the handle's move() or a copy()."));
  }

  public Finding emptiedWhileCaptured(Value handle, Tree at) {
    return new Finding(
        Tag.EMPTY,
        at,
        "This function may use "
            + say.object(handle)
            + " after it is "
            + say.ended(handle.story().ending())
            + (handle.isHolder()
                ? ". Let the function close it, or wait for it."
                : ". " + KEEP_A_COPY + ", as RefTasks does, or wait for it."));
  }

  public Finding borrowedIsEnded(Value handle, OwnerEnd ending) {
    if (!handle.isHandle()) {
      String deed =
          ending.verb() == OwnerEnd.Verb.CLOSED ? "this closes it" : ending.by() + " takes it";
      return borrowed(handle, ending.at(), deed + " under its owner. Leave it to its owner");
    }
    String act =
        switch (ending.verb()) {
          case CLOSED -> "closing it empties";
          case MOVED -> "moving it empties";
          case TAKEN -> ending.by() + " takes it, which empties";
        };
    String wayOut = ending.verb() == OwnerEnd.Verb.CLOSED ? "Leave it open" : "Use a copy()";
    return borrowed(handle, ending.at(), act + " the handle of its owner. " + wayOut);
  }

  public Finding borrowedIsReturned(Value handle, Tree at) {
    return new Finding(
        Tag.BORROWED,
        at,
        lender(handle)
            + ", but the caller will close what this method returns. "
            + (handle.isHolder()
                ? "Mark"
                : handle.isContainer() ? "Return copies, or mark" : "Return a copy(), or mark")
            + " the method @Borrowed.");
  }

  public Finding borrowedIsStored(Value handle, Tree at, VariableElement field) {
    return borrowed(
        handle,
        at,
        field.getSimpleName()
            + " is closed with its object. "
            + (handle.isHolder() ? "Leave it open" : "Store a copy()"));
  }

  public Finding borrowedIsCaptured(Value handle, Tree at) {
    return borrowed(
        handle, at, "this function may use it after its owner has closed it. " + KEEP_A_COPY);
  }

  public Finding holdsBorrowed(Value lent, Tree at, VariableElement field) {
    return new Finding(
        Tag.BORROWED,
        at,
        (lent.isContainer() ? "This container holds the handles of " : "This container holds ")
            + say.object(lent)
            + ", which is borrowed, but "
            + field.getSimpleName()
            + " is closed with its object. Add a copy().");
  }

  public Finding givesBorrowed(Tree function, String taker) {
    return new Finding(
        Tag.BORROWED,
        function,
        "This function gives what it has only borrowed, but the result of "
            + taker
            + " is closed. Give a copy().");
  }

  public Finding referenceTakes(Tree at, ExecutableElement implemented) {
    return new Finding(
        Tag.BORROWED,
        at,
        implemented.getSimpleName()
            + " only borrows its argument, but this method takes it. Write a lambda that passes a copy().");
  }

  public Finding pinsNothing(Value original, Tree copy) {
    return new Finding(
        Tag.EMPTY,
        copy,
        say.subject(original)
            + " may be empty here, and then this copy, which nothing reads or tests, holds nothing open."
            + " Use copyOrThrow().");
  }

  public Finding leavesFunction(Tree function, String lender) {
    return new Finding(
        Tag.DANGLING,
        function,
        "What "
            + lender
            + " lends may be destroyed when this function returns, but it or a view of it gets out."
            + " Finish with it inside, or keep an owner: alias(view) gives one.");
  }

  public Finding outlivesLender(Tree at, VariableElement lender) {
    return new Finding(
        Tag.DANGLING,
        at,
        "What "
            + lender.getSimpleName()
            + " has lent is kept here, and may be destroyed once the caller closes that handle."
            + " Keep a copy() of the handle beside it, or an alias(...) in its place.");
  }

  public Finding ownedResultIsAView(Tree at) {
    return new Finding(
        Tag.DANGLING,
        at,
        "This is a view into the object, but @Owned says that the result does not depend on it."
            + " Return a copy of the data, or remove @Owned.");
  }

  public Finding targetIsAdopted(Value target, Tree at) {
    return new Finding(
        Tag.CLOSED_TWICE,
        at,
        say.subject(target)
            + " is only lent, and a second set of owners would free it again. Use copy() or alias(...) of its handle.");
  }

  public Finding comparesWithNull(Tree at, Element giver) {
    return new Finding(
        Tag.NULL,
        at,
        giver.getSimpleName()
            + "() never gives null, but it may give an empty handle. Ask isPresent().");
  }

  public Finding dangling(Value target, Tree at, @Nullable OwnerEnd ending) {
    return new Finding(
        Tag.DANGLING,
        at,
        say.subject(target)
            + (target.form().equals(Form.OBJECT)
                ? " may be destroyed here: its owner is "
                : " looks into an object that may be destroyed here: its owner is ")
            + say.ended(ending)
            + (target.form().equals(Form.OBJECT)
                ? ". Keep the owner open, or pass on a handle in place of its object."
                : ". Keep the owner open, or pass on alias(view) of its handle."));
  }

  public Finding outlivesOwner(Tree at, OwnerEnd ending) {
    return new Finding(
        Tag.DANGLING,
        at,
        "What get() gave is kept here, and may be destroyed when its owner is "
            + say.ended(ending)
            + ". Keep a copy() of the handle, or an alias(...), in place of it.");
  }

  public Finding targetIsClosed(Value target, Tree at) {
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

  private Finding borrowed(Value handle, Tree at, String rest) {
    boolean isParameter =
        handle.origin() instanceof VariableTree
            && handle.field() == null
            && handle.story().ending() == null;
    return new Finding(
        Tag.BORROWED,
        at,
        lender(handle) + ", but " + rest + (isParameter ? ", or mark the parameter @Takes." : "."));
  }

  private String lender(Value handle) {
    VariableElement field = handle.field();
    OwnerEnd taken = handle.story().ending();
    if (handle.isHolder() && taken != null) {
      return say.subject(handle) + " is " + say.ended(taken);
    }
    if (field == null) {
      return say.subject(handle) + " is borrowed (" + say.line(handle.origin()) + ")";
    }
    return field.getSimpleName().toString().equals(handle.story().name())
        ? "The field " + handle.story().name() + " is only lent"
        : say.subject(handle) + " is only lent by the field " + field.getSimpleName();
  }
}
