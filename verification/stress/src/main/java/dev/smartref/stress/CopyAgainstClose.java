package dev.smartref.stress;

import dev.smartref.Ref;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** A cache look-up copies the handle that eviction is closing. */
@JCStressTest
@Outcome(id = "alive, 1", expect = Expect.ACCEPTABLE, desc = "The copy came first.")
@Outcome(id = "empty, 1", expect = Expect.ACCEPTABLE, desc = "The close came first.")
@State
public class CopyAgainstClose {
  private final Ref<? extends Subject> ref = Subjects.any();
  private final Subject subject = ref.get();

  @Actor
  public void copy(LL_Result result) {
    result.r1 = Subject.inspect(ref.copy());
  }

  @Actor
  public void close() {
    ref.close();
  }

  @Arbiter
  public void count(LL_Result result) {
    result.r2 = subject.destructorRuns.get();
  }
}
