package dev.smartref.processor.checker;

import dev.smartref.Ref;
import dev.smartref.SharedRef;
import dev.smartref.annotation.Takes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a random method calls. It steers the method down one path after another. */
public final class Choices {
  /** Enough for an owner to pass through each variable of a small method. */
  private static final int MAX_ROUNDS = 3;

  private final List<Boolean> path = new ArrayList<>();
  private final Map<Integer, Integer> rounds = new HashMap<>();
  private int position;
  private boolean sawEmptyHandle;

  public boolean flip() {
    if (position == path.size()) {
      path.add(false);
    }
    return path.get(position++);
  }

  public int pick() {
    return flip() ? 0 : flip() ? 1 : 2;
  }

  /** Whether a loop goes round once more. */
  public boolean again(int loop) {
    return rounds.merge(loop, 1, Integer::sum) <= MAX_ROUNDS && flip();
  }

  public void risk() throws IOException {
    if (flip()) {
      throw new IOException("chosen");
    }
  }

  public void show(Ref<String> handle) {
    probe(handle);
  }

  public void take(@Takes SharedRef<String> handle) {
    probe(handle);
    handle.close();
  }

  /** Notices what the runtime lets pass. The checker ignores a handle that is passed as Object. */
  public void probe(Object handle) {
    sawEmptyHandle |= !((Ref<?>) handle).isPresent();
  }

  boolean sawEmptyHandle() {
    return sawEmptyHandle;
  }

  /** Returns false once every path has been taken. */
  boolean nextPath() {
    position = 0;
    rounds.clear();
    int last = path.lastIndexOf(false);
    path.subList(Math.max(last, 0), path.size()).clear();
    path.add(true);
    return last >= 0;
  }
}
