package dev.smartref.processor.checker.rules;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.state.Form;
import dev.smartref.processor.checker.state.Id;
import dev.smartref.processor.checker.state.OwnerEnd;
import dev.smartref.processor.checker.state.Place;
import dev.smartref.processor.checker.state.Status;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.checker.state.ValuePart;
import dev.smartref.processor.checker.summary.Effect;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.VariableElement;

/**
 * The elements that are read from a collection, map, array or stream. They are not told apart, so a
 * container counts as closed once a loop or call that closes its elements has gone through it.
 */
final class ElementReads extends Rule {
  /** The reads whose element some path has closed or passed on. */
  private final Set<Tree> releasing = new HashSet<>();

  /** The loops and calls that go through all elements, and leave one open on some path. */
  private final Set<Tree> skipping = new HashSet<>();

  /** The reads that give a container inside another, with the subject that stands for both. */
  private final Map<Tree, Object> nested = new HashMap<>();

  ElementReads(Check check) {
    super(check);
  }

  void noteReleased(Tree read) {
    releasing.add(read);
  }

  void noteSkipped(Tree read) {
    skipping.add(read);
  }

  /** One chosen element is not all, unless the method has filled the container and can count. */
  void noteChosen(Tree read, Id container) {
    if (!value(rootOf(container)).place().isDeposited()) {
      skipping.add(read);
    }
  }

  void noteNested(Tree read, Id container) {
    Object subject = value(rootOf(container)).subject();
    if (subject != null) {
      nested.put(read, subject);
    }
  }

  /** Whether these reads, between them, have closed all the elements. */
  boolean drain(Set<Tree> visits) {
    List<Tree> closing = visits.stream().filter(this::releases).toList();
    return check.guesses.closeEveryElement(closing, skipping);
  }

  boolean closesAny(Set<Tree> visits) {
    return visits.stream().anyMatch(this::releases);
  }

  /** The container whose elements a copy or a stream has, or else the container itself. */
  Id rootOf(Id id) {
    Value container = value(id);
    if (container.isContainer()
        && container.is(Status.VACANT)
        && container.isIn(Place.Where.HERE)) {
      for (ValuePart part : container.parts()) {
        if (part.isHeld() && value(part.id()).isContainer()) {
          return rootOf(part.id());
        }
      }
    }
    return id;
  }

  /** One element of the given kind. */
  Id read(Id from, Kind kind, Tree at, Place.Where where, boolean isRepeated) {
    Id root = rootOf(from);
    Value container = value(root);
    if (firstEdition || !isRepeated) {
      visit(root, Set.of(at));
    }
    Value element = Value.of(Form.of(kind), statusOfElements(container)).from(at);
    if (proves
        && element.is(Status.UNKNOWN)
        && kind != Kind.OTHER
        && container.is(Status.UNKNOWN)) {
      return state().add(check.results.unaccounted(element, at, ""));
    }
    if (element.is(Status.BORROWED)) {
      element = element.from(container.is(Status.BORROWED) ? container.origin() : at);
    }
    List<ValuePart> loans = check.lifetimes.loansIn(from);
    if (kind == Kind.OTHER && element.is(Status.UNKNOWN) && !loans.isEmpty()) {
      return state().add(Value.of(Form.VIEW, Status.UNKNOWN).from(at).withParts(loans));
    }
    return state()
        .add(element.with(Place.ofElement(where, container.subject(), at)).inContainer(root));
  }

  /** Edition 1 trusts a loop from its start, and edition 2 only once it has come to its end. */
  void loop(Op.Loop loop) {
    if (loop.hasEnded() != firstEdition) {
      loop.elementReads()
          .forEach(
              (var, reads) -> {
                Id id = state().idOf(var);
                if (id != null) {
                  visit(rootOf(id), reads);
                }
              });
    }
  }

  /** A method of this file closes every element. */
  void closeAll(Id id, OwnerEnd ending) {
    checkRight(id, ending);
    Id root = rootOf(id);
    note(value(root), Effect.CLOSE);
    visit(root, Set.of(ending.at()));
    releasing.add(ending.at());
  }

  /** Code out of sight has seen a field's container, and may have closed what is in it. */
  void trust(Id id) {
    Tree anywhere = check.body.tree();
    visit(id, Set.of(anywhere));
    releasing.add(anywhere);
  }

  /** Reports a container whose elements are not this method's to give away. */
  void checkRight(Id id, OwnerEnd ending) {
    Value root = value(rootOf(id));
    if (firstEdition) {
      return;
    }
    if (root.field() != null && rootOf(id) != id) {
      check.owners.checkRight(
          root.with(root.place().in(Place.Where.ELEMENT, root.subject())), ending);
    } else if (root.is(Status.BORROWED)) {
      check.owners.checkRight(root, ending);
    } else {
      check.parts.borrowedIn(root).ifPresent(lent -> check.owners.checkRight(lent, ending));
    }
  }

  void visit(Id id, Set<Tree> reads) {
    Value container = value(id);
    boolean matters =
        container.field() == null
            || container.place().isDeposited()
            || check.body.isConstructor()
            || check.context.closingMethods().contains(check.body.method());
    if (matters
        && container.form() instanceof Form.Container form
        && (container.is(Status.OWNED) || container.is(Status.VACANT))) {
      state().set(id, container.with(form.visitedAt(reads)));
    }
  }

  private boolean releases(Tree read) {
    return releasing.contains(read) || check.seen.releases(nested.get(read));
  }

  private Status statusOfElements(Value container) {
    boolean ofField =
        container.isIn(Place.Where.FIELD)
            || (container.isIn(Place.Where.FOREIGN_FIELD) && container.is(Status.OWNED));
    if (firstEdition) {
      return ofField ? Status.OWNED : Status.UNKNOWN;
    }
    VariableElement field = container.field();
    if (field != null && source.kinds.isSequence(field.asType())) {
      return Status.UNKNOWN;
    }
    if (ofField || container.is(Status.OWNED)) {
      return Status.OWNED;
    }
    boolean hasOnlyBorrowed =
        container.is(Status.VACANT)
            && !container.parts().isEmpty()
            && container.parts().stream().allMatch(part -> value(part.id()).is(Status.BORROWED))
            && state().ids().stream()
                .map(this::value)
                .noneMatch(
                    each -> each.place().isDeposited() && each.subject() == container.subject());
    return container.is(Status.BORROWED) || hasOnlyBorrowed ? Status.BORROWED : Status.UNKNOWN;
  }
}
