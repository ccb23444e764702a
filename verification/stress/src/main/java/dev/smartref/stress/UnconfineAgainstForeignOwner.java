package dev.smartref.stress;

import static java.util.Objects.requireNonNull;

import dev.smartref.ConfinementException;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** One thread makes, uses and unconfines an object while another tries to own it. */
@JCStressTest
@Outcome(id = "refused, 1", expect = Expect.ACCEPTABLE, desc = "It was still confined.")
@Outcome(id = "alive, 1", expect = Expect.ACCEPTABLE, desc = "It was unconfined.")
@Outcome(id = "empty, 1", expect = Expect.ACCEPTABLE, desc = "It was not made yet, or destroyed.")
@State
public class UnconfineAgainstForeignOwner {
  private volatile Subjects.@Nullable Confined subject;

  @Actor
  public void makeAndUnconfine() {
    try (ConfinedRef ref = ConfinedRef.make()) {
      subject = ref.get();
      ref.copy().close();
      ref.unconfine();
    }
  }

  @Actor
  public void own(LL_Result result) {
    Subjects.Confined seen = subject;
    try {
      result.r1 = seen == null ? "empty" : Subject.inspect(ConfinedRef.tryFrom(seen));
    } catch (ConfinementException e) {
      result.r1 = "refused";
    }
  }

  @Arbiter
  public void count(LL_Result result) {
    result.r2 = requireNonNull(subject).destructorRuns.get();
  }
}
