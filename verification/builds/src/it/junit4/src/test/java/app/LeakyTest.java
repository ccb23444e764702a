package app;

import dev.smartref.SharedRef;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.After;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TestRule;

public class LeakyTest {
  @Rule(order = Integer.MIN_VALUE)
  public final TestRule leaks = new LeakRule();

  private final SharedRef<String> fixture = SharedRef.empty();

  public LeakyTest() {}

  @After
  public void tearDown() {
    fixture.close();
  }

  @Test
  public void leavesItToTheTearDown() {
    fixture.assign(SharedRef.adopt("fixture"));
  }

  @Test
  public void closesLate() {
    CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS)
        .execute(SharedRef.adopt("late")::close);
  }

  @Test
  public void leaks() {
    SharedRef.adopt("forgotten");
  }

  @Test
  public void failsAndLeaks() {
    SharedRef.adopt(1);
    throw new AssertionError("its own");
  }
}
