package dev.smartref.stress;

import dev.smartref.Ref;
import dev.smartref.SharedWeak;
import dev.smartref.Weak;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;

/** One thread takes a weak handle from the last owner, which another is closing. */
@JCStressTest
@Outcome(id = "1, 0, 1", expect = Expect.ACCEPTABLE, desc = "The deallocator waited for it.")
@Outcome(id = "0, 1, 1", expect = Expect.ACCEPTABLE, desc = "It came too late, and is empty.")
@State
public class WeakAgainstLastClose {
  private final Ref<? extends Subject> ref = Subjects.withDeallocator();
  private final Subject subject = ref.get();
  private Weak<? extends Subject> weak = SharedWeak.empty();

  @Actor
  public void observe() {
    weak = ref.weak();
  }

  @Actor
  public void close() {
    ref.close();
  }

  @Arbiter
  public void count(III_Result result) {
    result.r1 = weak.weakCount();
    result.r2 = subject.deallocatorRuns.get();
    weak.close();
    result.r3 = subject.deallocatorRuns.get();
  }
}
