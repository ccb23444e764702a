package app;

import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import lombok.AllArgsConstructor;
import lombok.Getter;
import lombok.RequiredArgsConstructor;

@Intrusive
@Getter
@RequiredArgsConstructor
@AllArgsConstructor
class Node {
  private final String name;
  private NodeRef next;

  @Destructor
  void release() {
    System.out.println("released " + getName());
  }
}
