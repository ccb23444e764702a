package dev.smartref.testing;

import dev.smartref.internal.leaks.Exemptions;
import dev.smartref.internal.leaks.HandleReader;
import dev.smartref.internal.leaks.Holdings;
import dev.smartref.internal.leaks.OpenHandle;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The handles that may outlive a test or a class, and so pass to the scope around it: those in a
 * fixture that ends later, and those that an extension or an argument source still refers to.
 */
final class Outliving implements Exemptions {
  private final HandleReader reader;
  private final Supplier<List<Object>> outerFixtures;

  /** Weak, because an argument excuses what it holds only while its source keeps it. */
  private final List<WeakReference<Object>> arguments = new CopyOnWriteArrayList<>();

  /** As of the last look. */
  private volatile List<OpenHandle> keptByExtensions = List.of();

  Outliving(HandleReader reader, Supplier<List<Object>> outerFixtures) {
    this.reader = reader;
    this.outerFixtures = outerFixtures;
  }

  void addArgument(Object argument) {
    arguments.add(new WeakReference<>(argument));
  }

  /** Only a collection tells whether an extension still refers to its handle. */
  void beforeScopeEnds(List<OpenHandle> open) {
    if (open.stream().anyMatch(OpenHandle::mayOutliveScope)) {
      System.gc();
    }
  }

  /** The scope around this one knows nothing of the arguments, so their handles get a mark. */
  void afterScopeEnds() {
    keptByExtensions.forEach(OpenHandle::allowToOutliveScope);
  }

  @Override
  public Predicate<OpenHandle> among(List<OpenHandle> open) {
    Holdings ofExtensions = holdingsOfExtensions(open);
    keptByExtensions = open.stream().filter(ofExtensions::contains).toList();
    Holdings ofFixtures = new Holdings(reader);
    outerFixtures.get().forEach(ofFixtures::addAllReachableFrom);
    return handle -> ofExtensions.contains(handle) || ofFixtures.contains(handle);
  }

  private Holdings holdingsOfExtensions(List<OpenHandle> open) {
    Holdings holdings = new Holdings(reader);
    for (WeakReference<Object> reference : arguments) {
      Object argument = reference.get();
      if (argument != null) {
        holdings.addAllReachableFrom(argument);
      }
    }
    List<OpenHandle> reachable =
        open.stream().filter(handle -> handle.mayOutliveScope() && !handle.isCollected()).toList();
    if (!reachable.isEmpty()) {
      // The scope itself keeps these reachable, so they share the fate of what holds them.
      Holdings inFields = new Holdings(reader);
      open.forEach(inFields::addOwnedThrough);
      reachable.stream()
          .filter(handle -> !inFields.contains(handle))
          .forEach(holdings::addWithAllReachable);
    }
    return holdings;
  }
}
