package dev.smartref.stress;

import dev.smartref.Ref;
import dev.smartref.Weak;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** The last weak handle closes while the last owner does. */
@JCStressTest
@Outcome(id = "1, 1", expect = Expect.ACCEPTABLE, desc = "One deallocation, after one destruction.")
@State
public class LastWeakAgainstLastStrong {
  private final Ref<? extends Subject> ref = Subjects.withDeallocator();
  private final Subject subject = ref.get();
  private final Weak<? extends Subject> weak = ref.weak();

  @Actor
  public void closeStrong() {
    ref.close();
  }

  @Actor
  public void closeWeak() {
    weak.close();
  }

  @Arbiter
  public void count(II_Result result) {
    result.r1 = subject.deallocatorRuns.get();
    result.r2 = subject.destructionsAtDeallocation;
  }
}
