package app;

import dev.smartref.LeakScope;
import dev.smartref.SharedRef;
import dev.smartref.testing.LeakCheck;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(LeakCheck.class)
class LeakyTest {
  @BeforeAll
  static void showVersion() {
    System.out.println("Jupiter " + Test.class.getPackage().getImplementationVersion());
  }

  @Test
  void closes() {
    SharedRef.adopt("closed").close();
  }

  @Test
  void closesOnAPool(LeakScope scope) {
    Executor pool = scope.wrap(ForkJoinPool.commonPool());
    CompletableFuture.runAsync(() -> SharedRef.adopt("tracked").close(), pool).join();
  }

  @Test
  void leaks() {
    SharedRef.adopt("forgotten");
  }
}
