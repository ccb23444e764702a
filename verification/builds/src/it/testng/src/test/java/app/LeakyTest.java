package app;

import dev.smartref.SharedRef;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.testng.annotations.Listeners;
import org.testng.annotations.Test;

@Listeners(LeakListener.class)
public class LeakyTest {
  @Test(timeOut = 60_000)
  public void closes() {
    SharedRef.adopt("closed").close();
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

  @Test(expectedExceptions = IllegalStateException.class)
  public void throwsAsExpectedAndLeaks() {
    SharedRef.adopt(2L);
    throw new IllegalStateException();
  }
}
