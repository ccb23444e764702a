package dev.smartref.stress;

import dev.smartref.Ref;
import dev.smartref.RefMap;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;

/** A map's entry is removed, and so emptied, while another thread copies it. */
@JCStressTest
@Outcome(id = "alive, alive, 1", expect = Expect.ACCEPTABLE, desc = "The loads came first.")
@Outcome(id = "alive, empty, 1", expect = Expect.ACCEPTABLE, desc = "The removal came between.")
@Outcome(id = "empty, empty, 1", expect = Expect.ACCEPTABLE, desc = "The removal came first.")
@State
public class LoadsAgainstRemove {
  private final Ref<? extends Subject> ref = Subjects.any();
  private final Subject subject = ref.get();
  private final RefMap<String, Subject> map = RefMap.create();

  public LoadsAgainstRemove() {
    map.store("key", ref);
  }

  @Actor
  public void load(LLL_Result result) {
    result.r1 = Subject.inspect(map.load("key"));
    result.r2 = Subject.inspect(map.load("key"));
  }

  @Actor
  public void remove() {
    map.remove("key");
  }

  @Arbiter
  public void count(LLL_Result result) {
    result.r3 = subject.destructorRuns.get();
  }
}
