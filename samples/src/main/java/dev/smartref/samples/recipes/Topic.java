package dev.smartref.samples.recipes;

import dev.smartref.Ref;
import dev.smartref.Weak;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Observers that unsubscribe by expiring. */
final class Topic {
  private final List<Weak<? extends Consumer<String>>> observers = new CopyOnWriteArrayList<>();

  void subscribe(Ref<? extends Consumer<String>> observer) {
    observers.add(observer.weak());
  }

  void publish(String event) {
    observers.removeIf(Weak::isExpired);
    for (Weak<? extends Consumer<String>> weak : observers) {
      try (Ref<? extends Consumer<String>> observer = weak.lock()) {
        if (observer.isPresent()) {
          observer.get().accept(event);
        }
      }
    }
  }

  int subscriptions() {
    return observers.size();
  }
}
