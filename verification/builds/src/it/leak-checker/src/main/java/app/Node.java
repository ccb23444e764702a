package app;

import dev.smartref.annotation.Intrusive;

/** The checker does not know that destruction closes the field. */
@Intrusive
class Node<T> {
  final NodeRef<T> next;

  @SuppressWarnings("required.method.not.called")
  Node(NodeRef<T> next) {
    this.next = next.copy();
  }
}
