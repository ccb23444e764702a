package dev.smartref.stress;

import dev.smartref.Ref;
import dev.smartref.RefSlot;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;

/** A reader loads from a slot while a writer replaces its value. */
@JCStressTest
@Outcome(id = "old, alive, 1", expect = Expect.ACCEPTABLE, desc = "The old value.")
@Outcome(
    id = "new 7, alive, 1",
    expect = Expect.ACCEPTABLE,
    desc = "The new value, as the writer left it.")
@State
public class LoadAgainstStore {
  private final Ref<? extends Subject> ref = Subjects.any();
  private final Subject subject = ref.get();
  private final RefSlot<Subject> slot = Subjects.anySlot(ref);

  @Actor
  public void load(LLL_Result result) {
    Ref<Subject> loaded = slot.load();
    result.r1 = loaded.get() == subject ? "old" : "new " + loaded.get().first;
    result.r2 = Subject.inspect(loaded);
  }

  @Actor
  public void store() {
    Ref<? extends Subject> next = Subjects.any();
    next.get().first = 7;
    slot.store(next);
  }

  @Arbiter
  public void count(LLL_Result result) {
    result.r3 = subject.destructorRuns.get();
  }
}
