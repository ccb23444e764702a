package dev.smartref.stress;

import dev.smartref.Ref;
import dev.smartref.Weak;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;

/** A weak handle locks while the last owner closes, and that thread then locks too. */
@JCStressTest
@Outcome(
    id = "alive, alive, 1",
    expect = Expect.ACCEPTABLE,
    desc = "One lock kept the object alive for the other.")
@Outcome(id = "alive, empty, 1", expect = Expect.ACCEPTABLE, desc = "The lock came first.")
@Outcome(id = "empty, empty, 1", expect = Expect.ACCEPTABLE, desc = "The close came first.")
@State
public class LockAgainstLastClose {
  private final Ref<? extends Subject> ref = Subjects.any();
  private final Subject subject = ref.get();
  private final Weak<? extends Subject> weak = ref.weak();

  @Actor
  public void lock(LLL_Result result) {
    result.r1 = Subject.inspect(weak.lock());
  }

  @Actor
  public void closeAndLock(LLL_Result result) {
    ref.close();
    result.r2 = Subject.inspect(weak.lock());
  }

  @Arbiter
  public void count(LLL_Result result) {
    result.r3 = subject.destructorRuns.get();
  }
}
