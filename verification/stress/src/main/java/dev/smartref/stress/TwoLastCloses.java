package dev.smartref.stress;

import dev.smartref.Ref;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** The only two owners close at once. */
@JCStressTest
@Outcome(id = "1", expect = Expect.ACCEPTABLE, desc = "One of them destroyed the object.")
@State
public class TwoLastCloses {
  private final Ref<? extends Subject> ref = Subjects.any();
  private final Subject subject = ref.get();
  private final Ref<? extends Subject> other = ref.copy();

  @Actor
  public void closeOne() {
    ref.close();
  }

  @Actor
  public void closeOther() {
    other.close();
  }

  @Arbiter
  public void count(I_Result result) {
    result.r1 = subject.destructorRuns.get();
  }
}
