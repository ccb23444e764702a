package dev.smartref.kinds;

import static com.google.common.truth.Truth.assertWithMessage;
import static dev.smartref.kinds.Plains.aliasOf;
import static dev.smartref.kinds.Trait.APPROXIMATE;
import static dev.smartref.kinds.Trait.CONFINED;
import static dev.smartref.kinds.Trait.CYCLIC;
import static dev.smartref.kinds.Trait.DEALLOCATOR;
import static dev.smartref.kinds.Trait.FROM_THIS;

import dev.smartref.Handle;
import dev.smartref.Ref;
import dev.smartref.SharedRef;
import dev.smartref.UniqueRef;
import dev.smartref.testing.MockRefs;
import java.util.List;
import java.util.function.Function;

/** The kinds of handle that the contract holds for. One line here adds a kind to every test. */
@SuppressWarnings("ImmutableEnumChecker")
public enum Kind {
  SUBCLASS(SubclassedRef::make, FROM_THIS, CYCLIC),
  COUNTED(BasedRef::make, FROM_THIS, CYCLIC),
  INTERFACE(life -> ServiceRef.take(SubclassedRef.make(life)), FROM_THIS, CYCLIC),
  DEALLOCATING(PooledRef::make, FROM_THIS, CYCLIC, DEALLOCATOR),
  CONFINED_SUBCLASS(LocalRef::make, FROM_THIS, CYCLIC, CONFINED),
  CONFINED_COUNTED(LocalPooledRef::make, FROM_THIS, CYCLIC, CONFINED, DEALLOCATOR),
  CONFINED_AS_BASE(life -> SubclassedRef.take(LocalRef.make(life)), FROM_THIS, CONFINED),
  UNCONFINED(life -> Plains.unconfined(LocalRef.make(life)), FROM_THIS),
  SPY(
      life -> MockRefs.ofSpy(PooledRef.empty(), new Intrusives.Pooled(life)),
      FROM_THIS,
      DEALLOCATOR),
  INTRUSIVE_AS_SHARED(life -> SharedRef.take(BasedRef.make(life)), FROM_THIS),
  CONTROL_BLOCK(life -> SharedRef.adopt(new Plains.Plain(life))),
  SHARED_FROM_THIS(Plains::cyclic, FROM_THIS, CYCLIC),
  ALLOCATED(Plains::allocated, DEALLOCATOR),
  FROM_UNIQUE(life -> UniqueRef.adopt(new Plains.Plain(life)).share()),
  ALIAS(life -> aliasOf(SharedRef.adopt(new Plains.Plain(life)))),
  ALIAS_OF_INTRUSIVE(life -> aliasOf(PooledRef.make(life)), DEALLOCATOR),
  ALIAS_OF_CONFINED(life -> aliasOf(LocalRef.make(life)), CONFINED),
  READ_MOSTLY_BLOCK(life -> Plains.loaded(Plains.allocated(life)), DEALLOCATOR, APPROXIMATE),
  READ_MOSTLY_INTRUSIVE(life -> Plains.loaded(SubclassedRef.make(life)), FROM_THIS, APPROXIMATE);

  private final Function<Life, Ref<? extends Probe>> factory;
  private final List<Trait> traits;

  Kind(Function<Life, Ref<? extends Probe>> factory, Trait... traits) {
    this.factory = factory;
    this.traits = List.of(traits);
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  @SuppressWarnings("unchecked") // A handle only ever gives its target out.
  public Ref<Probe> make(Life life) {
    return (Ref<Probe>) factory.apply(life);
  }

  public Ref<Probe> make() {
    return make(new Life());
  }

  /** An owner that other threads may use. */
  public Ref<Probe> makeShared(Life life) {
    return Plains.unconfined(make(life));
  }

  public Ref<Probe> empty() {
    Ref<Probe> ref = make();
    ref.close();
    return ref;
  }

  public void assertOwners(int expected, Handle handle) {
    if (has(APPROXIMATE)) {
      assertWithMessage("has an owner").that(handle.useCount() > 0).isEqualTo(expected > 0);
    } else {
      assertWithMessage("useCount").that(handle.useCount()).isEqualTo(expected);
    }
  }
}
