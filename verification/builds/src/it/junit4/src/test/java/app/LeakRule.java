package app;

import dev.smartref.LeakScope;
import java.time.Duration;
import org.junit.rules.TestRule;
import org.junit.runner.Description;
import org.junit.runners.model.Statement;

final class LeakRule implements TestRule {
  @Override
  public Statement apply(Statement test, Description description) {
    return new Statement() {
      @Override
      public void evaluate() throws Throwable {
        try (LeakScope scope = LeakScope.open()) {
          test.evaluate();
          scope.awaitClosed(Duration.ofSeconds(1));
        }
      }
    };
  }
}
