package dev.smartref.processor.checker.rules;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Invocation;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.state.Form;
import dev.smartref.processor.checker.state.Id;
import dev.smartref.processor.checker.state.Knowledge;
import dev.smartref.processor.checker.state.Lifetime;
import dev.smartref.processor.checker.state.OutOfSight;
import dev.smartref.processor.checker.state.OwnerEnd;
import dev.smartref.processor.checker.state.Place;
import dev.smartref.processor.checker.state.State;
import dev.smartref.processor.checker.state.Status;
import dev.smartref.processor.checker.state.Story;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.checker.summary.Effect;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What all rules need: the current state, and short ways to read and change it. */
abstract class Rule {
  final Check check;
  final Source source;
  final FieldFacts fields;
  final boolean proves;
  final boolean firstEdition;

  Rule(Check check) {
    this.check = check;
    source = check.source;
    fields = check.context.fields();
    proves = source.mode.proves();
    firstEdition = source.mode.firstEdition();
  }

  final State state() {
    return check.state;
  }

  final Value value(Id id) {
    return check.state.get(id);
  }

  final void update(Id id, UnaryOperator<Value> change) {
    check.state.set(id, change.apply(value(id)));
  }

  final void set(Id id, Status status) {
    check.state.set(id, value(id).with(status));
  }

  final void move(Id id, UnaryOperator<Place> change) {
    update(id, value -> value.with(change.apply(value.place())));
  }

  final void tell(Id id, UnaryOperator<Story> change) {
    update(id, value -> value.with(change.apply(value.story())));
  }

  final void pin(Value value) {
    // Nothing is ever said of a holder that is unknown, and a pin would keep states apart.
    if (value.isHandle() || (value.isHolder() && !value.is(Status.UNKNOWN))) {
      check.state.change(value.lifetime(), Lifetime::pinned);
    }
  }

  final void note(Value value, Effect effect) {
    check.note(value.subject(), effect);
  }

  /** The variable's value. An owner or container of which nothing is known gets one now. */
  final @Nullable Id idOf(@Nullable Var var) {
    Id id = state().idOf(var);
    if (id == null && var != null && var.kind != Kind.OTHER) {
      id = state().add(Value.of(Form.of(var.kind), Status.UNKNOWN));
      state().bind(var, id);
    }
    return id;
  }

  final Id add(Value value, Invocation call) {
    return state().add(value.from(call.at()));
  }

  final Form formOf(Var target) {
    return Form.of(target.kind == Kind.OTHER ? source.kinds.ofDuty(target.type) : target.kind);
  }

  final void answer(Invocation call, boolean value) {
    if (call.answer() != null) {
      state().facts.put(call.answer(), Knowledge.of(value));
    }
  }

  static OwnerEnd ending(OwnerEnd.Verb verb, Tree at, Invocation call) {
    return new OwnerEnd(verb, at, call.is(Invocation.Trait.ENDS_TRY) ? "try" : call.name());
  }

  static OutOfSight passedTo(Invocation call, Tree at) {
    return new OutOfSight(OutOfSight.Way.PASSED, at, call.name());
  }
}
