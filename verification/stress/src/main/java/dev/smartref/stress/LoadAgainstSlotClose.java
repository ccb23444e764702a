package dev.smartref.stress;

import dev.smartref.Ref;
import dev.smartref.RefSlot;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** A reader loads from a slot at shutdown. */
@JCStressTest
@Outcome(id = "alive, 1", expect = Expect.ACCEPTABLE, desc = "The load came first.")
@Outcome(id = "empty, 1", expect = Expect.ACCEPTABLE, desc = "The close came first.")
@State
public class LoadAgainstSlotClose {
  private final Ref<? extends Subject> ref = Subjects.any();
  private final Subject subject = ref.get();
  private final RefSlot<Subject> slot = Subjects.anySlot(ref);

  @Actor
  public void load(LL_Result result) {
    result.r1 = Subject.inspect(slot.load());
  }

  @Actor
  public void close() {
    slot.close();
  }

  @Arbiter
  public void count(LL_Result result) {
    result.r2 = subject.destructorRuns.get();
  }
}
