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

  @Getter(lazy = true)
  private final PageRef index = PageRef.make();

  boolean isSound() {
    @Cleanup PageRef copy = getFirst().copy();
    return copy.sameTarget(last);
  }
}
