package app;

import dev.smartref.annotation.Intrusive;
import lombok.Cleanup;
import lombok.Getter;
import lombok.RequiredArgsConstructor;
import lombok.Setter;

@Intrusive
@RequiredArgsConstructor
class Shelf {
  @Getter private final PageRef first;
  @Setter private PageRef last;

  boolean isSound() {
    @Cleanup PageRef copy = getFirst().copy();
    return copy.sameTarget(last);
  }
}
