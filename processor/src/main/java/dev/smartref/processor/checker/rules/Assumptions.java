package dev.smartref.processor.checker.rules;

import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.flow.Var;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.state.Form;
import dev.smartref.processor.checker.state.Id;
import dev.smartref.processor.checker.state.Knowledge;
import dev.smartref.processor.checker.state.Status;
import dev.smartref.processor.checker.state.Story;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.checker.summary.Effect;
import java.util.Map;
import javax.lang.model.type.TypeMirror;

/** What the outcome of a test says about the values. */
final class Assumptions extends Rule {
  Assumptions(Check check) {
    super(check);
  }

  static void apply(Op.SetFact set, Map<Var, Knowledge> facts) {
    if (!facts.isEmpty()) {
      set.outdated().forEach(facts::remove);
    }
    if (set.constant() != null) {
      facts.put(set.fact(), Knowledge.of(set.constant()));
    }
  }

  /** Returns false if the test cannot have had that outcome. */
  boolean holds(Op.Assumption op) {
    if (op instanceof Op.Assume assume) {
      return state().assume(assume.value(), assume.constant(), assume.equal());
    } else if (op instanceof Op.AssumeNull assume) {
      return check.handles.assumeNull(idOf(assume.value()), assume.isNull());
    } else if (op instanceof Op.AssumeSame assume) {
      return same(assume);
    } else if (op instanceof Op.AssumeType assume) {
      return type(assume);
    } else if (op instanceof Op.Tested tested) {
      if (check.guesses.saysFieldsAreEmpty(tested)) {
        check.delegation.forgetOldContents();
      } else if (tested.constant().equals(tested.equal())
          && check.delegation.isSetOnlyByClose(tested.field())) {
        state().trail = state().trail.secondClose();
      }
    }
    return true;
  }

  private boolean same(Op.AssumeSame assume) {
    Id first = state().idOf(assume.first());
    Id second = state().idOf(assume.second());
    Id only = first == null ? second : second == null ? first : null;
    Var named = first == null ? assume.second() : assume.first();
    if (only != null && assume.same() && check.guesses.isAMarker(value(only), named)) {
      check.owners.handOn(only, Effect.ASK);
    }
    if (first == null || second == null || !value(first).isResource()) {
      return true;
    }
    if (first == second) {
      return assume.same();
    }
    if (assume.same() && check.guesses.eitherNameMayClose()) {
      check.owners.handOn(first, Effect.EXPOSE);
      check.owners.handOn(second, Effect.EXPOSE);
    }
    return true;
  }

  private boolean type(Op.AssumeType assume) {
    Id id = state().idOf(assume.value());
    if (id == null) {
      return true;
    }
    Value value = value(id);
    TypeMirror type = assume.type();
    if (firstEdition) {
      if (assume.value().kind == Kind.OTHER) {
        check.owners.handOn(id, Effect.EXPOSE);
      }
      return true;
    }
    if (!value.isResource()
        || value.is(Status.NULL)
        || value.story().wrapping() != Story.Wrapping.NONE) {
      return true;
    }
    if (assume.matches() && source.kinds.of(type) == Kind.HANDLE) {
      update(id, each -> each.with(Form.HANDLE));
    } else if (assume.matches()
        ? check.guesses.isNothingToClose(type)
        : check.guesses.rulesOutClosing(type, assume.value(), value)) {
      if (value.is(Status.OWNED)) {
        check.losses.noteGivenUp(value);
        set(id, Status.UNKNOWN);
      }
    }
    return true;
  }
}
