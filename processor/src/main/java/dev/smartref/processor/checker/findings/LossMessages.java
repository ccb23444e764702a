package dev.smartref.processor.checker.findings;

import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.smartref.processor.checker.flow.Invocation;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.state.Debt;
import dev.smartref.processor.checker.state.Trail;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.read.Stems;
import java.util.Locale;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** Words the findings about owners that nothing closes. */
public final class LossMessages {
  private static final String USE_TRY = "Declare it in a try-with-resources";

  private final Phrases say;

  public LossMessages(Source source) {
    say = new Phrases(source);
  }

  /** No path gives the owner up. {@code lastUse} is the step after which nothing names it. */
  public Finding neverClosed(Value owner, Tree origin, Op lastUse) {
    Debt debt = owner.place().debt();
    if (debt != null) {
      return outOfField(debt, owner, origin);
    }
    if (owner.isContainer()) {
      return neverDrained(owner, origin);
    }
    String text = say.subject(owner) + " is never closed";
    if (lastUse instanceof Op.Return) {
      return leak(
          origin,
          text + ", because the method is @Borrowed. Keep it in a field, or remove @Borrowed.");
    }
    if (origin instanceof VariableTree) {
      return leak(
          origin,
          text
              + ", though it is taken. Close it, move it or pass it to a taker, or remove @Takes.");
    }
    if (owner.story().name() == null
        && lastUse instanceof Invocation call
        && !call.at().equals(origin)) {
      if (call.arguments().stream().anyMatch(each -> Source.bare(each.at()).equals(origin))) {
        return leak(
            origin,
            text
                + ", because "
                + call.name()
                + " only borrows its argument. Pass a handle that you close,"
                + " or mark the parameter @Takes if it is taken.");
      }
      if (origin.toString().endsWith(".load()")) {
        return leak(origin, text + ". " + USE_TRY + ", or use read(target -> ...).");
      }
    }
    return leak(
        origin,
        text + ". " + USE_TRY + ", or return it, store it or pass it to a method that takes it.");
  }

  /** Other paths give the owner up, and the one that leaves here does not. */
  public Finding openAt(Value owner, Tree origin, Tree exit) {
    String word =
        exit instanceof StatementTree ? exit.getKind().name().toLowerCase(Locale.ROOT) : "case";
    return new Finding(
        Tag.LEAK,
        exit,
        from(owner, origin)
            + " is still open at this "
            + word
            + ". Close it first, or "
            + lowerFirst(wayOut(owner)),
        origin);
  }

  public Finding openIfThrows(Value owner, Tree origin, Tree call, String thrower) {
    return new Finding(
        Tag.LEAK,
        call,
        from(owner, origin) + " stays open if " + thrower + " throws. " + wayOut(owner),
        origin);
  }

  public Finding resultIsLost(Value owner, Tree origin, Tree cleanup, String thrower) {
    return new Finding(
        Tag.LEAK,
        cleanup,
        from(owner, origin)
            + " stays open if "
            + thrower
            + " throws after the return. "
            + (owner.isHandle()
                ? "assign() it to an empty handle in an outer try-with-resources, and return that one's move() after this try."
                : "Keep it in a variable that an outer catch closes, and return it after this try."),
        origin);
  }

  public Finding openOnSomePath(Value owner, Tree origin) {
    return leak(
        origin,
        say.subject(owner) + " is closed on some paths, and not on others. " + wayOut(owner));
  }

  public Finding overwritten(Value owner, Tree at) {
    return new Finding(
        Tag.OVERWRITTEN,
        at,
        say.subject(owner)
            + " may still hold the owner from "
            + say.line(owner.origin())
            + ", which this assignment loses. Close it first"
            + (owner.isHandle() ? ", or write " + owner.story().name() + ".assign(...)." : "."),
        owner.origin());
  }

  public Finding lostInFuture(Value result, Tree origin) {
    return leak(
        origin,
        say.subject(result)
            + " makes an owner, and on some path no stage closes it or passes it on. Use a RefFuture,"
            + " or close it in the stage that gets it.");
  }

  public Finding lostIfStageFails(Tree function, Invocation call) {
    return leak(
        function,
        "If this function throws, no stage after "
            + call.name()
            + " gets the owner. Use a RefFuture, which closes it then.");
  }

  public Finding abandoned(Invocation call) {
    return leak(
        call.at(),
        "After "
            + call.name()
            + ", nothing closes the owner that this future is still making. Use a RefFuture, which closes"
            + " a result that comes too late.");
  }

  public Finding dropped(Invocation call, Value container) {
    VariableElement field = container.field();
    return leak(
        call.at(),
        call.name()
            + " drops owners from "
            + (field == null ? say.object(container) : field.getSimpleName())
            + " without closing them. Close each one first, or keep them in a RefMap or RefGroup.");
  }

  public Finding declined(Value owner, Tree origin, Invocation call) {
    return leak(
        origin,
        say.subject(owner)
            + " stays open if "
            + call.name()
            + " does not take it. Close it in that case, or use a RefQueue, which does.");
  }

  public Finding referenceOnlyBorrows(Tree at, ExecutableElement implemented) {
    return leak(
        at,
        implemented.getSimpleName()
            + " takes its argument, but this method leaves it open. Mark its parameter @Takes and close it"
            + " there, or write a lambda that does.");
  }

  public Finding inheritedOnlyBorrows(Tree type, ExecutableElement inherited) {
    return leak(
        type,
        "An interface says that "
            + inherited.getSimpleName()
            + " takes its argument, but the method that this class inherits only borrows it. Override it, and close the argument.");
  }

  public Finding referenceDropsResult(Tree at, ExecutableElement implemented) {
    return leak(
        at,
        "This method gives an owner, and the caller of "
            + implemented.getSimpleName()
            + " will not close it. Write a lambda that does.");
  }

  public Finding notClosedByClose(Tree at, VariableElement field, Tree close) {
    return new Finding(
        Tag.UNCLOSED_FIELD,
        at,
        field.getSimpleName()
            + " holds an owner, and close() on "
            + say.line(close)
            + " does not close it. Close it there, or mark the field @Borrowed if other code does.",
        close);
  }

  public Finding leftOpenByClose(Tree close, VariableElement field, boolean byFailure) {
    return new Finding(
        Tag.UNCLOSED_FIELD,
        close,
        byFailure
            ? "close() can throw with "
                + field.getSimpleName()
                + " still open. Close the fields in a try-with-resources."
            : "close() can return with "
                + field.getSimpleName()
                + " still open. Close it on every path.");
  }

  public Finding skipsSuperClose(Tree close) {
    return new Finding(
        Tag.UNCLOSED_FIELD,
        close,
        "close() can end with the fields of the superclass still open. Call super.close() in a finally.");
  }

  public Finding unownedResource(Tree at, VariableElement field, Tree openedAt) {
    return new Finding(
        Tag.UNCLOSED_FIELD,
        at,
        field.getSimpleName()
            + " is opened on "
            + say.line(openedAt)
            + ", and destruction does not close it. Mark the field @Owned, or @Borrowed if other code closes it.");
  }

  public Finding leftByConstructor(Op.Throw failure, Trail.Held held, TypeElement type) {
    String when =
        failure.thrower() == null ? "After this throw" : "If " + failure.thrower() + " throws";
    String what =
        held.holder().getKind().isField()
            ? "the owner that " + held.holder().getSimpleName() + " got on "
            : "the owners that the other constructor stored on ";
    String wayOut =
        Signatures.isIntrusive(type)
            ? "call "
                + Stems.namesOf(type).ref().simpleName()
                + ".unwind(this) before the exception leaves."
            : "close the fields before the exception leaves.";
    return new Finding(
        Tag.LEAK,
        failure.at(),
        when
            + ", nothing closes "
            + what
            + say.line(held.at())
            + ". Do what can fail first, or "
            + wayOut,
        held.at());
  }

  public Finding unclosedField(Tree at, VariableElement field, Tree storedAt) {
    Element type = Objects.requireNonNull(field.getEnclosingElement());
    String wayOut =
        Signatures.isIntrusive(type)
            ? "Remove @Borrowed, so that destruction closes it."
            : type.getKind() == ElementKind.RECORD
                ? "Give the record a close() that does, or keep it in an @Owned field."
                : "Close it in a close() method, or make the class @Intrusive.";
    return new Finding(
        Tag.UNCLOSED_FIELD,
        at,
        field.getSimpleName()
            + " gets an owner on "
            + say.line(storedAt)
            + ", and nothing closes it. "
            + wayOut);
  }

  public Finding unclosedHolder(Tree at, VariableElement field, Element holder, boolean ownable) {
    return new Finding(
        Tag.UNCLOSED_FIELD,
        at,
        field.getSimpleName()
            + " holds a "
            + holder.getSimpleName()
            + ", whose handles destruction does not close. "
            + (ownable
                ? "Mark the field @Owned"
                : "Make " + holder.getSimpleName() + " AutoCloseable and mark the field @Owned")
            + ", or mark it @Borrowed if other code closes them.");
  }

  public Finding unclosedLazyField(Tree at, VariableElement field) {
    return new Finding(
        Tag.UNCLOSED_FIELD,
        at,
        field.getSimpleName()
            + " is lazy, so Lombok hides its handle, and destruction does not close it. Remove lazy = true,"
            + " or close the handle in a @Destructor method and mark the field @Borrowed.");
  }

  private Finding neverDrained(Value container, Tree origin) {
    return leak(
        origin,
        say.subject(container)
            + (origin instanceof VariableTree ? " is taken with its owners" : " receives owners")
            + ", and nothing closes them. Close each one, or keep them in a RefGroup.");
  }

  private Finding outOfField(Debt debt, Value owner, Tree at) {
    VariableElement from = debt.field();
    String field = from == null ? "the container" : from.getSimpleName().toString();
    return switch (debt.cause()) {
      case OVERWRITTEN, OVERWRITTEN_AGAIN ->
          new Finding(
              Tag.OVERWRITTEN,
              at,
              field
                  + " may hold an owner, which this assignment loses. "
                  + (debt.call().isEmpty()
                      ? "Close what it holds first."
                      : "Close it first, or write " + field + "." + debt.call() + "(...)."));
      case REPLACED ->
          new Finding(
              Tag.OVERWRITTEN,
              at,
              debt.call().equals("[]")
                  ? "This element of "
                      + field
                      + " may hold an owner, which the assignment loses. Close it first."
                  : debt.call()
                      + " may replace an owner in "
                      + field
                      + ", and nothing closes that one. Close what "
                      + debt.call()
                      + " returns"
                      + (owner.isHandle() ? ", or keep the handles in a RefMap." : "."));
      case REMOVED ->
          leak(
              at,
              debt.call()
                  + " gives back an owner from "
                  + field
                  + ", and nothing closes it. Close what "
                  + debt.call()
                  + " returns"
                  + (owner.isHandle() ? ", or keep the handles in a RefMap." : "."));
    };
  }

  private String from(Value owner, Tree origin) {
    return owner.isContainer()
        ? "An owner in " + say.object(owner) + ", from " + say.line(origin) + ","
        : say.subject(owner) + ", from " + say.line(origin) + ",";
  }

  private static String wayOut(Value owner) {
    if (owner.isContainer()) {
      return "Keep the owners in a RefGroup in a try-with-resources, and move() that at the end.";
    }
    if (owner.origin() instanceof VariableTree) {
      return "Put the body in try (" + owner.story().name() + ") { ... }.";
    }
    return USE_TRY
        + (owner.isHandle()
            ? ", and move() it to pass it on."
            : ", or close it in a catch if other paths pass it on.");
  }

  private static String lowerFirst(String sentence) {
    return Character.toLowerCase(sentence.charAt(0)) + sentence.substring(1);
  }

  private static Finding leak(Tree at, String text) {
    return new Finding(Tag.LEAK, at, text);
  }
}
