package dev.smartref.processor.checker.findings;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.state.OutOfSight;
import dev.smartref.processor.checker.state.Value;
import javax.lang.model.element.VariableElement;

/** Words what only {@code strict} reports: the places where an owner leaves the checker's sight. */
public final class UntrackedMessages {
  private static final String OR_SUPPRESS =
      " If it is safe, put @SuppressWarnings(\"HandleUntracked\") on this declaration.";

  private final Phrases say;

  public UntrackedMessages(Source source) {
    say = new Phrases(source);
  }

  public Finding of(Value owner, OutOfSight where) {
    String what = say.subject(owner);
    String name = where.name();
    String text =
        switch (where.way()) {
          case PASSED ->
              what
                  + " goes to "
                  + name
                  + ", which does not say that it takes it. Close it afterwards,"
                  + " mark the parameter @Takes, or give "
                  + name
                  + " a model.";
          case STORED ->
              what
                  + " is stored where nothing is known to close it. Keep it in a RefGroup, a RefMap,"
                  + " or a field that close() or destruction closes.";
          case RETURNED ->
              what
                  + " is returned, and nothing tells the caller who closes it. Mark "
                  + name
                  + (owner.field() == null
                      ? " @Owned, and give it a result type that can be closed."
                      : " @Borrowed.");
          case CAPTURED ->
              what
                  + " is left to a function that may never run. Close it here, or use RefTasks or a RefFuture.";
          case MATCHED ->
              what + " is taken apart by a pattern. Close the whole, in a try-with-resources.";
          case RECEIVED ->
              "Nothing says who closes what "
                  + (name.isEmpty() ? "this" : name)
                  + " gives. Close it, mark the method @Owned or @Borrowed, or give it a model.";
          case PARAMETER ->
              "Nothing says who closes "
                  + name
                  + ". Close it, or mark the parameter @Takes or @Borrowed.";
          case ELEMENT ->
              "The owners in "
                  + say.object(owner)
                  + " cannot be accounted for: if closing one throws, the"
                  + " others stay open. Keep them in a RefGroup, a RefMap or a RefQueue.";
        };
    return new Finding(Tag.UNTRACKED, where.at(), text + OR_SUPPRESS, owner.origin());
  }

  public Finding ofReference(OutOfSight where) {
    return untracked(
        where.at(),
        "Nothing says who closes what "
            + where.name()
            + (where.way() == OutOfSight.Way.RETURNED
                ? " gives. Use an interface whose method is @Owned."
                : " gets. Use an interface whose parameter is @Takes or @Borrowed."));
  }

  public Finding callOnClosed(Value holder, Tree at) {
    return untracked(
        at,
        say.subject(holder)
            + " is "
            + say.ended(holder.story().ending())
            + ", and nothing would close what this call gives it. Make the call before that.");
  }

  public Finding overwritesForeignField(OutOfSight where) {
    return untracked(
        where.at(),
        where.name()
            + " of another object may hold an owner, which this assignment would lose."
            + " Use assign(...), or a method of that object.");
  }

  public Finding unaccountedField(Tree at, VariableElement field, boolean isContainer) {
    return untracked(
        at,
        isContainer
            ? "The owners in "
                + field.getSimpleName()
                + " cannot be accounted for. Keep them in a RefGroup,"
                + " a RefMap or a RefQueue, or make the class @Intrusive."
            : field.getSimpleName()
                + " gets an owner, and no close() is known to close it. Make the class"
                + " AutoCloseable or @Intrusive, and the field one that owns.");
  }

  private static Finding untracked(Tree at, String text) {
    return new Finding(Tag.UNTRACKED, at, text + OR_SUPPRESS);
  }
}
