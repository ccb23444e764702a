package app;

import dev.smartref.LeakException;
import dev.smartref.LeakScope;
import java.time.Duration;
import org.testng.IInvokedMethod;
import org.testng.IInvokedMethodListener;
import org.testng.ITestResult;

public final class LeakListener implements IInvokedMethodListener {
  @Override
  public void beforeInvocation(IInvokedMethod method, ITestResult result) {
    if (method.isTestMethod()) {
      result.setAttribute("leaks", LeakScope.open());
    }
  }

  @Override
  public void afterInvocation(IInvokedMethod method, ITestResult result) {
    if (result.removeAttribute("leaks") instanceof LeakScope scope) {
      try (scope) {
        scope.awaitClosed(Duration.ofSeconds(1));
      } catch (LeakException leak) {
        if (result.isSuccess()) {
          result.setStatus(ITestResult.FAILURE);
          result.setThrowable(leak);
        }
      }
    }
  }
}
