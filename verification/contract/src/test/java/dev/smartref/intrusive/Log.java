package dev.smartref.intrusive;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.SharedRef;
import java.util.ArrayList;
import java.util.List;

/** The steps of a destruction, in the order they ran. */
final class Log {
  final List<String> events = new ArrayList<>();

  void add(String event) {
    events.add(event);
  }

  /** An owner that logs its destruction. */
  SharedRef<String> resource(String name) {
    return SharedRef.adopt(name, this::add);
  }

  void assertIs(String... expected) {
    assertThat(events).isEqualTo(List.of(expected));
  }
}
