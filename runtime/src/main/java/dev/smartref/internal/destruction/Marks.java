package dev.smartref.internal.destruction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The objects that one thread is in the middle of destroying, so that their guards let that thread
 * in.
 */
public final class Marks {
  /** Marks its subject, until {@link #UNMARK} has run. */
  public static final Step MARK =
      (object, destruction) -> destruction.marks().add(object, destruction.isDeep());

  /** A step and not a {@code finally}: past the depth limit, the steps before it run later. */
  public static final Step UNMARK = (object, destruction) -> destruction.marks().remove(object);

  /** Innermost last. The depth limit keeps it short, and it needs no identity hash. */
  private final List<Object> shallow = new ArrayList<>();

  /** Those past the depth limit, which may be millions. Null while there is none. */
  private @Nullable Set<Object> deep;

  Marks() {}

  public static boolean isDestroyingHere(Object object) {
    return PerThread.current().marks().has(object);
  }

  private boolean has(Object object) {
    return indexOf(object) >= 0 || (deep != null && deep.contains(object));
  }

  private void add(Object object, boolean isDeep) {
    if (!isDeep) {
      shallow.add(object);
      return;
    }
    if (deep == null) {
      deep = Collections.newSetFromMap(new IdentityHashMap<>());
    }
    deep.add(object);
  }

  private void remove(Object object) {
    if (deep != null && deep.remove(object)) {
      deep = deep.isEmpty() ? null : deep;
      return;
    }
    int index = indexOf(object);
    // Any after it are left from a destruction that a stack overflow cut short.
    while (index >= 0 && shallow.size() > index) {
      shallow.remove(shallow.size() - 1);
    }
  }

  private int indexOf(Object object) {
    int index = shallow.size() - 1;
    while (index >= 0 && shallow.get(index) != object) {
      index--;
    }
    return index;
  }
}
