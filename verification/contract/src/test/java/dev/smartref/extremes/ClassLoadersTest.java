package dev.smartref.extremes;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.testing.GcFinalization;
import dev.smartref.annotation.Deallocator;
import dev.smartref.annotation.Intrusive;
import dev.smartref.kinds.FreshClasses;
import dev.smartref.testing.MockRefs;
import java.lang.ref.WeakReference;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the runtime notes about single objects lets an application be unloaded. */
@Tag("large")
class ClassLoadersTest {
  @ParameterizedTest
  @ValueSource(classes = {Unwinds.class, Spies.class})
  void theLoaderIsCollected(Class<?> application) throws Exception {
    GcFinalization.awaitClear(runInALoaderOfItsOwn(application));
  }

  private static WeakReference<ClassLoader> runInALoaderOfItsOwn(Class<?> application)
      throws Exception {
    ClassLoader loader = new FreshClasses(application.getClassLoader(), "dev.smartref.extremes.");
    Object instance = loader.loadClass(application.getName()).getConstructor().newInstance();
    assertThat(((IntSupplier) instance).getAsInt()).isEqualTo(1);
    return new WeakReference<>(loader);
  }

  @Intrusive(name = "Storage")
  static class Storage {
    int deallocations;

    @Deallocator
    void free() {
      deallocations++;
    }
  }

  @Intrusive(name = "Failing")
  static class Failing extends Storage {}

  public static final class Unwinds implements IntSupplier {
    @Override
    public int getAsInt() {
      Failing object = new Failing();
      FailingRef.unwind(object);
      return object.deallocations;
    }
  }

  public static final class Spies implements IntSupplier {
    @Override
    public int getAsInt() {
      Storage object = new Storage();
      MockRefs.ofSpy(StorageRef.empty(), object).close();
      return object.deallocations;
    }
  }
}
