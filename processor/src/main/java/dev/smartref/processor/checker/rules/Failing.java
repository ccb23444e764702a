package dev.smartref.processor.checker.rules;

import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Invocation;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.state.Id;
import dev.smartref.processor.checker.state.Lifetime;
import dev.smartref.processor.checker.state.Place;
import dev.smartref.processor.checker.state.Status;
import dev.smartref.processor.checker.state.Value;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Failure;
import dev.smartref.processor.checker.summary.Result;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/** Rules out the failures that the values of a call make impossible. */
final class Failing extends Rule {
  Failing(Check check) {
    super(check);
  }

  /** Whether the state allows the call to throw. */
  boolean mayFail(Invocation call, @Nullable Id receiver, Element thrown) {
    Failure failure = call.summary().failure;
    Id id = receiver;
    if (failure == Failure.FAILS_IF_EMPTY && id == null && !call.arguments().isEmpty()) {
      id = state().idOf(call.arguments().get(0).value());
    }
    if (id == null) {
      return true;
    }
    Value value = value(id);
    if (failure == Failure.FAILS_IF_EMPTY) {
      boolean isOfHandle =
          call.method() != null && source.kinds.isHandleClass(Signatures.ownerOf(call.method()));
      return isOfHandle ? check.handles.assumeAbsent(id) : check.handles.assumeNull(id, true);
    }
    if (call.onReceiver(Effect.CLOSE) && value.isHandle()) {
      // Only the last owner runs a destructor.
      Lifetime lifetime = state().lifetime(value.lifetime());
      boolean isOfALentOne = lifetime.isCopied() && value.isIn(Place.Where.HERE);
      boolean counts = proves || (call.method() != null && !call.arguments().isEmpty());
      return counts && value.mayOwn() && !isOfALentOne && !hasASureSibling(id);
    }
    // A group refuses only once it is closed.
    if (call.summary().result == Result.LENT && call.summary().hasAnywhere(Effect.STORE)) {
      return !value.isIn(Place.Where.HERE) || !(value.is(Status.OWNED) || value.is(Status.VACANT));
    }
    if (call.onReceiver(Effect.WRAP_ALL) && isMappedSafely(Source.receiverOf(call.at()))) {
      return false;
    }
    if (call.onReceiver(Effect.CLOSE) && value.is(Status.EMPTY)) {
      return false;
    }
    if (call.onReceiver(Effect.AWAIT) && value.story().isInFuture()) {
      boolean givesUp =
          source.supertypes.isA(thrown.asType(), "java.util.concurrent.TimeoutException")
              || (proves
                  && source.supertypes.isA(thrown.asType(), "java.lang.InterruptedException"));
      if (!givesUp && value.is(Status.OWNED)) {
        set(id, Status.VACANT);
      }
    }
    return true;
  }

  /**
   * Whether another owner of the object is open, and no other code has had a chance to close it.
   */
  private boolean hasASureSibling(Id id) {
    List<Id> all = state().ids();
    return all.stream()
        .filter(each -> each != id && value(each).lifetime() == value(id).lifetime())
        .filter(each -> value(each).mayOwn() && !value(each).is(Status.UNKNOWN))
        .filter(each -> value(each).story().outOfSight() == null)
        .anyMatch(each -> all.stream().noneMatch(outer -> check.parts.held(outer).contains(each)));
  }

  /** Whether a stream is as plain as {@code pages.stream().map(Ref::copy)}, which cannot fail. */
  private boolean isMappedSafely(@Nullable Tree stream) {
    return stream instanceof MethodInvocationTree map
        && map.getArguments().size() == 1
        && map.getArguments().get(0) instanceof MemberReferenceTree function
        && cannotFail(function)
        && Source.receiverOf(map) instanceof MethodInvocationTree start
        && cannotFail(start)
        && !source.kinds.isStream(
            source.typeOf(Objects.requireNonNullElse(Source.receiverOf(start), start)));
  }

  private boolean cannotFail(Tree use) {
    return source.elementOf(use) instanceof ExecutableElement method
        && check.context.summaries().ofCall(method, null, List.of()).failure == Failure.CANNOT_FAIL;
  }
}
