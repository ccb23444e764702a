package dev.smartref.stress;

import dev.smartref.Ref;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** Each owner writes a plain field before it closes. The destructor adds them up. */
@JCStressTest
@Outcome(id = "3", expect = Expect.ACCEPTABLE, desc = "It saw both writes.")
@State
public class OwnersWriteAgainstDestructorsRead {
  private final Ref<? extends Subject> ref = Subjects.any();
  private final Subject subject = ref.get();
  private final Ref<? extends Subject> other = ref.copy();

  @Actor
  public void writeFirst() {
    subject.first = 1;
    ref.close();
  }

  @Actor
  public void writeSecond() {
    subject.second = 2;
    other.close();
  }

  @Arbiter
  public void read(I_Result result) {
    result.r1 = subject.sumAtDestruction;
  }
}
