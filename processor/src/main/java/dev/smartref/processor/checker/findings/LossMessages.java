package dev.smartref.processor.checker.findings;

import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.smartref.processor.checker.flow.Call;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.library.Effect;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.state.Cell;
import dev.smartref.processor.checker.state.Debt;
import dev.smartref.processor.checker.state.State;
import dev.smartref.processor.read.Stems;
import java.util.Locale;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Name;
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
  public Finding neverClosed(Cell owner, Tree origin, Op lastUse) {
    if (owner.debt != null) {
      return outOfField(owner.debt, origin);
    }
    String text = say.subject(owner) + " is never closed";
    if (lastUse instanceof Op.Return && owner.returnedAt != null) {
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
    if (owner.name == null && lastUse instanceof Call call && !call.at().equals(origin)) {
      if (call.effect().family != Effect.Family.HANDLE) {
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
  public Finding openAt(Cell owner, Tree origin, Tree exit) {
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

  public Finding openIfThrows(Cell owner, Tree origin, Tree call, String thrower) {
    return new Finding(
        Tag.LEAK,
        call,
        from(owner, origin) + " stays open if " + thrower + " throws. " + wayOut(owner),
        origin);
  }

  public Finding openOnSomePath(Cell owner, Tree origin) {
    return leak(
        origin,
        say.subject(owner) + " is closed on some paths, and not on others. " + wayOut(owner));
  }

  public Finding overwritten(Cell owner, Tree at) {
    return new Finding(
        Tag.OVERWRITTEN,
        at,
        say.subject(owner)
            + " may still hold the owner from "
            + say.line(owner.origin)
            + ", which this assignment loses. Close it first, or write "
            + owner.name
            + ".assign(...).",
        owner.origin);
  }

  public Finding neverDrained(Cell container, Tree origin) {
    return leak(
        origin,
        say.subject(container)
            + " receives owners, and nothing closes them. Close each one, or keep them in a RefGroup.");
  }

  public Finding dropped(Call call, VariableElement field) {
    return leak(
        call.at(),
        call.name()
            + " drops owners from "
            + field.getSimpleName()
            + " without closing them. Close each one first, or keep them in a RefMap or RefGroup.");
  }

  public Finding leftByConstructor(Op.Throw failure, State.Held held, TypeElement type) {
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

  private Finding outOfField(Debt debt, Tree at) {
    Name field = debt.field().getSimpleName();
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
                      + " returns, or keep the handles in a RefMap.");
      case REMOVED ->
          leak(
              at,
              debt.call()
                  + " gives back an owner from "
                  + field
                  + ", and nothing closes it. Close what "
                  + debt.call()
                  + " returns, or keep the handles in a RefMap.");
    };
  }

  private String from(Cell owner, Tree origin) {
    return owner.sort == Cell.Sort.CONTAINER
        ? "An owner in " + say.object(owner) + ", from " + say.line(origin) + ","
        : say.subject(owner) + ", from " + say.line(origin) + ",";
  }

  private static String wayOut(Cell owner) {
    if (owner.sort == Cell.Sort.CONTAINER) {
      return "Keep the owners in a RefGroup in a try-with-resources, and move() that at the end.";
    }
    return owner.origin instanceof VariableTree
        ? "Put the body in try (" + owner.name + ") { ... }."
        : USE_TRY + ", and move() it to pass it on.";
  }

  private static String lowerFirst(String sentence) {
    return Character.toLowerCase(sentence.charAt(0)) + sentence.substring(1);
  }

  private static Finding leak(Tree at, String text) {
    return new Finding(Tag.LEAK, at, text);
  }
}
