package dev.smartref.internal.containers;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Resources, oldest first, for one thread at a time. An {@code ArrayDeque} loses all its elements
 * if it cannot grow.
 *
 * @param <R> the type of the resources
 */
final class LinkQueue<R extends AutoCloseable> {
  private @Nullable Node<R> first;
  private @Nullable Node<R> last;
  private int size;

  private static final class Node<R extends AutoCloseable> implements Link {
    final R resource;
    @Nullable Node<R> next;

    Node(R resource) {
      this.resource = resource;
    }

    @Override
    public R resource() {
      return resource;
    }

    @Override
    public @Nullable Link next() {
      return next;
    }
  }

  int size() {
    return size;
  }

  void addLast(R resource) {
    Node<R> added = new Node<>(resource);
    if (last == null) {
      first = added;
    } else {
      last.next = added;
    }
    last = added;
    size++;
  }

  @Nullable R pollFirst() {
    Node<R> removed = first;
    if (removed == null) {
      return null;
    }
    first = removed.next;
    // Or an old node would keep all later ones from a young collection.
    removed.next = null;
    if (--size == 0) {
      last = null;
    }
    return removed.resource;
  }

  @Nullable Link removeAll() {
    Link all = first;
    first = null;
    last = null;
    size = 0;
    return all;
  }

  List<R> snapshot() {
    List<R> resources = new ArrayList<>(size);
    for (Node<R> node = first; node != null; node = node.next) {
      resources.add(node.resource);
    }
    return resources;
  }
}
