package dev.smartref.kinds;

import dev.smartref.Counted;
import dev.smartref.Ref;
import dev.smartref.Weak;
import dev.smartref.annotation.Deallocator;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;

/** The annotated classes behind the kinds. */
@SuppressWarnings("this-escape") // Constructors take weak handles to themselves on purpose.
public final class Intrusives {
  private Intrusives() {}

  @Intrusive(name = "Service")
  public interface Service extends Probe {
    @Override
    default Ref<?> self() {
      return ServiceRef.from(this);
    }

    @Override
    default Weak<?> weakSelf() {
      return ServiceWeak.from(this);
    }
  }

  @Intrusive(name = "Subclassed")
  public static class Subclassed implements Service, Cloneable {
    private final Life life;

    public Subclassed(Life life) {
      this.life = life;
      life.construct(() -> SubclassedWeak.from(this));
    }

    @Destructor
    private void destroy() throws Exception {
      life.destroy();
    }

    @Override
    public Life life() {
      return life;
    }

    // Not an override of clone(), so no generated override could see it.
    @Override
    public Probe duplicate() throws CloneNotSupportedException {
      return (Probe) super.clone();
    }
  }

  @Intrusive(name = "Pooled")
  public static class Pooled extends Subclassed {
    public Pooled(Life life) {
      super(life);
    }

    @Deallocator
    void deallocate() {
      life().deallocate();
    }
  }

  @Intrusive(name = "Local", confined = true)
  public static class Local extends Subclassed {
    public Local(Life life) {
      super(life);
    }
  }

  @Intrusive(name = "Based")
  public static class Based extends Counted implements Service, Cloneable {
    private final Life life;

    public Based(Life life) {
      this.life = life;
      life.construct(() -> BasedWeak.from(this));
    }

    @Destructor
    void destroy() throws Exception {
      life.destroy();
    }

    @Override
    public Life life() {
      return life;
    }

    @Override
    public Probe duplicate() throws CloneNotSupportedException {
      return (Probe) super.clone();
    }
  }

  @Intrusive(name = "LocalPooled", confined = true)
  public static final class LocalPooled extends Based {
    public LocalPooled(Life life) {
      super(life);
    }

    @Deallocator
    void deallocate() {
      life().deallocate();
    }
  }
}
