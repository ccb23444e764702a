package dev.smartref.processor.checker.rules;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Invocation;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.state.Form;
import dev.smartref.processor.checker.state.Id;
import dev.smartref.processor.checker.state.Place;
import dev.smartref.processor.checker.state.Status;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.checker.state.ValuePart;
import dev.smartref.processor.checker.summary.Summary;
import java.util.Objects;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** What a field or a record component of another object holds. */
final class FieldReads extends Rule {
  FieldReads(Check check) {
    super(check);
  }

  void readField(Op.ReadField read) {
    Id object = state().idOf(read.object());
    Var target = read.target();
    Id part = partOf(object, read.field());
    if (part != null) {
      state().bind(target, part);
    } else if (target.kind != Kind.OTHER) {
      Value held = ofField(target, read.field(), read.at(), Place.Where.FOREIGN_FIELD);
      state().bind(target, state().add(mayTakeOut(held, object)));
    } else if (object != null && source.kinds.isView(target.type)) {
      state().bind(target, check.lifetimes.viewOf(object, read.at()));
    } else {
      state().bind(target, null);
    }
  }

  @Nullable Id component(Invocation call, @Nullable Id receiver) {
    Var target = Objects.requireNonNull(call.result());
    VariableElement field = Objects.requireNonNull(call.summary().fieldOf(Summary.RESULT));
    Id part = firstEdition ? null : partOf(receiver, field);
    if (part != null) {
      return part;
    }
    if (target.kind == Kind.OTHER) {
      boolean mayBeLoan =
          receiver != null
              && (source.kinds.isView(target.type)
                  || value(receiver).form() instanceof Form.Wrapper);
      return receiver != null && mayBeLoan && !firstEdition
          ? check.lifetimes.viewOf(receiver, call.at())
          : null;
    }
    TypeElement record = Signatures.ownerOf(field);
    Var via = call.receiver();
    Value held = ofField(target, field, call.at(), Place.Where.FOREIGN_FIELD);
    boolean isMine =
        receiver != null
            && value(receiver).isIn(Place.Where.HERE)
            && !value(receiver).is(Status.BORROWED);
    if (record.equals(check.body.owner())
        || !source.kinds.of(field.asType()).isOwner()
        || (isMine && !firstEdition)) {
      return state().add(mayTakeOut(held, receiver));
    }
    if (source.supertypes.isCloseable(record.asType())) {
      return receiver != null && !firstEdition && !check.owners.isLent(value(receiver))
          ? state().add(mayTakeOut(held, receiver))
          : check.results.lent(call, receiver, null);
    }
    // A record without a close() can be emptied only through its accessors.
    boolean isParameter =
        via != null
            && via.role == Var.Role.PARAMETER
            && (firstEdition || receiver == null || !value(receiver).is(Status.OWNED));
    return state()
        .add(
            isParameter
                ? ofField(target, field, call.at(), Place.Where.COMPONENT)
                : mayTakeOut(held, receiver));
  }

  /** Closing what an object of the method's own keeps may be as good as closing that object. */
  private Value mayTakeOut(Value held, @Nullable Id object) {
    if (object == null || firstEdition || !held.is(Status.UNKNOWN)) {
      return held;
    }
    Value outer = value(object);
    Id view =
        outer.isHolder() && held.isResource()
            ? check.lifetimes.viewOf(object, held.origin())
            : null;
    Value linked =
        outer.form() instanceof Form.Loan
            ? held
            : held.plus(new ValuePart(object, ValuePart.Hold.PERHAPS, false, null));
    return view == null ? linked : linked.plus(ValuePart.needed(view));
  }

  private Value ofField(Var target, VariableElement field, Tree at, Place.Where where) {
    // A plain object may be a mere carrier, whose handle is there to be taken out.
    boolean isLent =
        where == Place.Where.COMPONENT || Signatures.isIntrusive(field.getEnclosingElement());
    Value held = Value.of(formOf(target), isLent ? Status.OWNED : Status.UNKNOWN).from(at);
    return held.with(Place.of(where, field))
        .with(held.story().named(field.getSimpleName().toString()));
  }

  private @Nullable Id partOf(@Nullable Id object, VariableElement component) {
    return object == null || firstEdition
        ? null
        : value(object).parts().stream()
            .filter(part -> component.equals(part.key()))
            .map(ValuePart::id)
            .findFirst()
            .orElse(null);
  }
}
