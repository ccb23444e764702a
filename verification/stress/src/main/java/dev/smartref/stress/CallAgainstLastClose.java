package dev.smartref.stress;

import dev.smartref.ExpiredRefException;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Guarded;
import dev.smartref.annotation.Intrusive;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;

/** A thread with no handle calls a guarded method while the last owner closes. */
@JCStressTest
@Outcome(
    id = "alive, 1, 1",
    expect = Expect.ACCEPTABLE,
    desc = "The call came first, and the destructor saw its write.")
@Outcome(id = "refused, 0, 1", expect = Expect.ACCEPTABLE, desc = "The close came first.")
@State
public class CallAgainstLastClose {
  @Intrusive(name = "GuardedSubject")
  static class GuardedSubject extends Subject {
    @Guarded
    String write() {
      first = 1;
      return destructorRuns.get() == 0 ? "alive" : "destroyed";
    }

    @Destructor
    void release() {
      recordDestruction();
    }
  }

  private final GuardedSubjectRef ref = GuardedSubjectRef.make();
  private final GuardedSubject subject = ref.get();

  @Actor
  public void call(LLL_Result result) {
    try {
      result.r1 = subject.write();
    } catch (ExpiredRefException refusal) {
      result.r1 = "refused";
    }
  }

  @Actor
  public void close() {
    ref.close();
  }

  @Arbiter
  public void count(LLL_Result result) {
    result.r2 = subject.sumAtDestruction;
    result.r3 = subject.destructorRuns.get();
  }
}
