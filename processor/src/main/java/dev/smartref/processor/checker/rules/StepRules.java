package dev.smartref.processor.checker.rules;

import com.sun.source.tree.ClassTree;
import dev.smartref.processor.checker.flow.Invocation;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.state.Form;
import dev.smartref.processor.checker.state.Id;
import dev.smartref.processor.checker.state.Knowledge;
import dev.smartref.processor.checker.state.Lifetime;
import dev.smartref.processor.checker.state.OutOfSight;
import dev.smartref.processor.checker.state.Presence;
import dev.smartref.processor.checker.state.Status;
import dev.smartref.processor.checker.state.Value;
import java.util.List;
import java.util.Map;

/** Hands each kind of step to the rules that know it. */
final class StepRules extends Rule {
  private final Assumptions assumptions;
  private final Returns returns;

  StepRules(Check check) {
    super(check);
    assumptions = new Assumptions(check);
    returns = new Returns(check);
  }

  /** Returns false if the path ends here. */
  boolean take(Op op) {
    if (op instanceof Op.Join) {
      return true;
    } else if (op instanceof Invocation call) {
      return CallStep.returns(check, call);
    } else if (op instanceof Op.Assumption assumption) {
      return assumptions.holds(assumption);
    } else if (op instanceof Op.Throw thrown) {
      return fail(thrown);
    }
    change(op);
    return !(op instanceof Op.Halt);
  }

  private void change(Op op) {
    if (op instanceof Op.Bind bind) {
      check.stores.bind(bind);
    } else if (op instanceof Op.SetFact set) {
      Assumptions.apply(set, state().facts);
    } else if (op instanceof Op.Store store) {
      check.stores.store(store);
    } else if (op instanceof Op.Null nothing) {
      Value value = Value.of(Form.HANDLE, Status.NULL).from(nothing.at());
      state().bind(nothing.target(), state().add(value));
    } else if (op instanceof Op.ReadField read) {
      check.fieldReads.readField(read);
    } else if (op instanceof Op.Use use) {
      check.lifetimes.useItself(state().idOf(use.value()), use.at());
    } else if (op instanceof Op.Escape escape) {
      OutOfSight.Way way =
          escape.at() instanceof ClassTree ? OutOfSight.Way.CAPTURED : OutOfSight.Way.MATCHED;
      check.owners.escape(state().idOf(escape.value()), new OutOfSight(way, escape.at(), ""));
    } else if (op instanceof Op.Capture capture) {
      check.closures.capture(capture);
    } else if (op instanceof Op.Delegate delegate) {
      check.delegation.apply(delegate, false);
    } else if (op instanceof Op.Loop loop) {
      check.elements.loop(loop);
    } else if (op instanceof Op.Forget) {
      forgetAllBut(List.of());
    } else if (op instanceof Op.Constructed constructed) {
      check.construction.constructed(constructed);
    } else if (op instanceof Op.Fail) {
      check.construction.fail();
      check.inference.noteFailure();
    } else if (op instanceof Op.Return done) {
      returns.check(done);
    }
  }

  private boolean fail(Op.Throw thrown) {
    state().thrown = thrown;
    if (thrown.call() != null && !CallStep.fails(check, thrown.call(), thrown.type())) {
      return false;
    }
    if (thrown.suspects() == null) {
      return true;
    }
    List<Id> suspects =
        thrown.suspects().stream()
            .map(state()::idOf)
            .filter(id -> id != null && value(id).is(Status.OWNED))
            .toList();
    Map<Var, Knowledge> facts = Map.copyOf(state().facts);
    forgetAllBut(suspects);
    state().facts.putAll(facts);
    return !suspects.isEmpty();
  }

  private void forgetAllBut(List<Id> kept) {
    state().facts.clear();
    state().trail = state().trail.holding(null, null);
    for (Id id : state().ids()) {
      Value value = value(id);
      if (!value.is(Status.BORROWED) && !kept.contains(id)) {
        Value unknown =
            value
                .with(Status.UNKNOWN)
                .with(Presence.MAYBE_NULL)
                .with(value.place().storedAt(null))
                .outliving(null)
                .withNewLifetime();
        state().set(id, unknown);
        state().change(unknown.lifetime(), Lifetime::pinned);
        check.containers.lack(id, Containers.ANY_KEY);
      }
    }
  }
}
