package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.Handle;
import dev.smartref.Ref;
import dev.smartref.SharedRef;
import dev.smartref.SharedWeak;
import dev.smartref.Weak;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Probe;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

class IdentityTest {
  @ContractTest
  void ownersAreComparedWhateverTheyPointAt(Kind kind) {
    try (Ref<Probe> one = kind.make();
        Ref<Probe> other = kind.make();
        Ref<Probe> alias = one.alias(other.get());
        Weak<Probe> weak = one.weak()) {
      List<List<Handle>> groups =
          List.of(
              List.of(one, alias, weak), List.of(other), List.of(kind.empty(), SharedWeak.empty()));
      for (List<Handle> left : groups) {
        for (List<Handle> right : groups) {
          left.forEach(a -> right.forEach(b -> assertRelation(a, b, left.equals(right))));
        }
      }
      assertThat(alias.sameTarget(other)).isTrue();
      assertThat(kind.empty().sameTarget(SharedRef.empty())).isTrue();
    }
  }

  @ContractTest
  void keysAndOrderSurviveExpiry(Kind kind) {
    List<Ref<Probe>> owners = Stream.generate(kind::make).limit(20).toList();
    List<Weak<Probe>> before = owners.stream().map(Ref::weak).sorted(Handle.byOwner()).toList();
    Set<Object> keys = owners.stream().map(Handle::ownerKey).collect(Collectors.toSet());

    owners.forEach(Ref::close);

    assertThat(before).isInStrictOrder(Handle.byOwner());
    assertThat(before.stream().map(Handle::ownerKey).toList()).containsExactlyElementsIn(keys);
    assertThat(before.get(0).isExpired()).isTrue();
    before.forEach(Weak::close);
  }

  @ContractTest
  void equalityIsTheHandlesOwn(Kind kind) {
    try (Ref<Probe> ref = kind.make();
        Ref<Probe> copy = ref.copy()) {
      assertThat(ref).isNotEqualTo(copy);
      assertThat(ref.hashCode()).isEqualTo(System.identityHashCode(ref));
    }
  }

  @ContractTest
  void toStringShowsKindTargetAndCounts(Kind kind) {
    try (Ref<Probe> ref = kind.make();
        Weak<Probe> weak = ref.weak()) {
      String hash = Integer.toHexString(System.identityHashCode(ref.get()));
      for (Handle handle : List.of(ref, weak)) {
        assertThat(handle.toString())
            .matches(
                handle.getClass().getSimpleName()
                    + "\\[dev.smartref.kinds.\\w+\\$[A-Za-z]+@"
                    + hash
                    + ", strong=1, weak=1]");
      }
      ref.close();
      assertThat(ref.toString()).isEqualTo(ref.getClass().getSimpleName() + "[empty]");
      assertThat(weak.toString()).endsWith("strong=0, weak=1]");
    }
  }

  @ContractTest
  void ownerKeysShowAndHashTheirOwner(Kind kind) {
    List<Ref<Probe>> refs = Stream.generate(kind::make).limit(8).toList();
    Object key = refs.get(0).ownerKey();

    assertThat(key.toString()).isEqualTo("OwnerKey[" + Integer.toHexString(key.hashCode()) + "]");
    assertThat(kind.empty().ownerKey().toString()).isEqualTo("OwnerKey[empty]");
    assertThat(refs.stream().map(ref -> ref.ownerKey().hashCode()).distinct().count())
        .isGreaterThan(1);
    refs.forEach(Ref::close);
  }

  private static void assertRelation(Handle a, Handle b, boolean same) {
    assertThat(a.sameOwner(b)).isEqualTo(same);
    assertThat(a.ownerKey().equals(b.ownerKey())).isEqualTo(same);
    assertThat(a.ownerKey().hashCode() == b.ownerKey().hashCode() || !same).isTrue();
    int order = Integer.signum(Handle.byOwner().compare(a, b));
    assertThat(order == 0).isEqualTo(same);
    assertThat(Integer.signum(Handle.byOwner().compare(b, a))).isEqualTo(-order);
  }
}
