package dev.smartref.lincheck;

import static dev.smartref.lincheck.Values.read;

import dev.smartref.RefMap;
import dev.smartref.lincheck.Values.Value;
import java.util.HashMap;
import java.util.Map;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jetbrains.lincheck.datastructures.Validate;

/** Threads that use one map. Key 0 starts with value 1, and value 0 stands for no entry. */
@Param(name = "key", gen = IntGen.class, conf = "0:1")
@Param(name = "value", gen = IntGen.class, conf = "2:4")
public class MapOperationsTest extends Linearizable {
  private static final int REFUSED = -1;

  private final Values values = new Values();
  private final RefMap<Integer, Value> map = RefMap.create();

  public MapOperationsTest() {
    map.store(0, values.make(1));
  }

  @Override
  Class<?> specification() {
    return Specification.class;
  }

  @Override
  boolean isLockFree() {
    return false;
  }

  @Operation
  public int load(@Param(name = "key") int key) {
    return read(map.load(key));
  }

  @Operation
  public int loadOrMake(@Param(name = "key") int key, @Param(name = "value") int value) {
    try {
      return read(map.loadOrMake(key, missing -> values.make(value)));
    } catch (IllegalStateException closed) {
      return REFUSED;
    }
  }

  @Operation
  public boolean store(@Param(name = "key") int key, @Param(name = "value") int value) {
    try {
      map.store(key, values.make(value));
      return true;
    } catch (IllegalStateException closed) {
      return false;
    }
  }

  @Operation
  public boolean remove(@Param(name = "key") int key) {
    return map.remove(key);
  }

  @Operation
  public void close() {
    map.close();
  }

  @Validate
  public void onlyTheEntriesAreAlive() {
    values.checkAlive(map.size());
  }

  public static final class Specification {
    private final Map<Integer, Integer> entries = new HashMap<>(Map.of(0, 1));
    private boolean closed;

    public int load(int key) {
      return entries.getOrDefault(key, 0);
    }

    public int loadOrMake(int key, int value) {
      return closed ? REFUSED : entries.computeIfAbsent(key, missing -> value);
    }

    public boolean store(int key, int value) {
      if (!closed) {
        entries.put(key, value);
      }
      return !closed;
    }

    public boolean remove(int key) {
      return entries.remove(key) != null;
    }

    public void close() {
      entries.clear();
      closed = true;
    }
  }
}
