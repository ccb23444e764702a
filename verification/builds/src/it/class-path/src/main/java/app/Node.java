package app;

import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Guarded;
import dev.smartref.annotation.Intrusive;
import dev.smartref.annotation.Takes;

@Intrusive
public class Node<T> {
  private final T value;
  private final NodeRef<T> next;

  Node(T value, @Takes NodeRef<T> next) {
    this.value = value;
    this.next = next.move();
  }

  @Guarded
  T value() {
    return value;
  }

  @Destructor
  private void release() {
    System.out.println("released " + value() + ", has next: " + next.isPresent());
  }
}
