package app;

import static java.util.stream.Collectors.joining;

import dev.smartref.LeakException;
import dev.smartref.LeakScope;
import dev.smartref.SharedRef;
import reactor.core.publisher.Flux;

final class Main {
  public static void main(String[] args) {
    System.out.println(LeakException.class.getName());
    printReportOf(Main::adopt);
    printReportOf(Main::mapInReactor);
    printReportOf(Main::leakAMillion);
  }

  private static void adopt() {
    SharedRef.adopt("forgotten");
  }

  private static void mapInReactor() {
    Flux.just(1).map(PageRef::make).subscribe();
  }

  private static void leakAMillion() {
    for (int i = 0; i < 1_000_000; i++) {
      PageRef.make(i);
    }
  }

  @SuppressWarnings("try")
  private static void printReportOf(Runnable code) {
    try (LeakScope scope = LeakScope.open()) {
      code.run();
    } catch (LeakException leak) {
      System.out.println(
          leak.getMessage()
              .lines()
              .filter(line -> !line.isEmpty())
              .map(String::strip)
              .collect(joining(" | ")));
    }
  }
}
