package dev.smartref.processor.checker.state;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Usage;
import java.util.Collections;
import java.util.List;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** What is known about one value. Variables that name the same value share its cell. */
public final class Cell {
  /** What the value is. */
  public enum Sort {
    HANDLE,
    CONTAINER,
    /** What {@code get()} gave. */
    TARGET,
    /** A lambda, or an object of a local class. */
    FUNCTION,
    /** A record, stream or plain collection that is of no use once what it captures has ended. */
    CARRIER
  }

  /** How surely there is something. */
  public enum Presence {
    MAYBE_NULL,
    NOT_NULL,
    /** Not null, and may be empty though the handle that it was copied from is not. */
    CAST,
    PRESENT
  }

  public final Sort sort;
  public Status status;
  public Presence presence = Presence.MAYBE_NULL;
  public Keeper keeper = Keeper.NOBODY;
  public Referent referent = new Referent();

  /** What the body's {@link Usage} knows it as. An element goes by its container's. */
  public @Nullable Object subject;

  public @Nullable Cell container;

  /** Whether this method has put the owner where it is kept. */
  public boolean deposited;

  public @Nullable Debt debt;
  public @Nullable Tree storedAt;
  public @Nullable Tree returnedAt;
  public @Nullable Outliving outliving;

  /** A handle was ended while it was stored, or a container has such a handle in it. */
  public boolean spoiled;

  /** A container has had its elements looked at since the last one was added. */
  public boolean visited;

  /** A container has been seen to lack the key that is put next. */
  public boolean hasVacancy;

  /** A borrowed handle that a local container was given. */
  public @Nullable String lent;

  public List<Cell> captures = List.of();
  public @Nullable Usage function;

  // These only explain a finding, so states that differ in nothing else count as one.
  public @Nullable String name;
  public @Nullable Tree origin;
  public @Nullable Ending ending;

  public Cell(Sort sort, Status status) {
    this.sort = sort;
    this.status = status;
  }

  public boolean isHandle() {
    return sort == Sort.HANDLE;
  }

  /** Whether it is a handle that may keep its object alive. */
  public boolean mayOwn() {
    return isHandle()
        && (status == Status.OWNED || status == Status.BORROWED || status == Status.UNKNOWN);
  }

  public @Nullable Object subject() {
    return container == null ? subject : container.subject;
  }

  /** The field that holds the value, or its container. */
  public @Nullable VariableElement field() {
    return subject() instanceof VariableElement variable && variable.getKind().isField()
        ? variable
        : null;
  }

  /** Takes over what another handle holds, and stays where it is. */
  public void takeContentOf(Cell other) {
    status = other.status;
    presence = other.presence == Presence.MAYBE_NULL ? Presence.NOT_NULL : other.presence;
    referent = other.referent;
    origin = other.origin;
    ending = other.ending;
    debt = other.debt;
    spoiled = false;
  }

  /** A copy that still points at the original's referent, container and captures. */
  public Cell shallowCopy() {
    Cell copy = new Cell(sort, status);
    copy.takeContentOf(this);
    copy.presence = presence;
    copy.keeper = keeper;
    copy.subject = subject;
    copy.container = container;
    copy.deposited = deposited;
    copy.storedAt = storedAt;
    copy.returnedAt = returnedAt;
    copy.outliving = outliving;
    copy.spoiled = spoiled;
    copy.visited = visited;
    copy.hasVacancy = hasVacancy;
    copy.lent = lent;
    copy.captures = captures;
    copy.function = function;
    copy.name = name;
    return copy;
  }

  void describeTo(List<@Nullable Object> key) {
    Collections.<@Nullable Object>addAll(
        key,
        sort,
        status,
        presence,
        keeper,
        subject,
        deposited,
        debt,
        storedAt,
        returnedAt,
        outliving,
        spoiled,
        visited,
        hasVacancy,
        lent,
        function,
        referent.pinned,
        referent.ending != null,
        referent.outliving);
  }
}
