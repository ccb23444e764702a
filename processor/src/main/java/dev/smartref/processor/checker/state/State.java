package dev.smartref.processor.checker.state;

import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.flow.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * All that is known at one point of one path. The values in it never change, so copies share them.
 */
public final class State {
  public final Map<Var, Knowledge> facts;
  public Trail trail = Trail.START;

  /** The latest failure. It only explains a finding. */
  public Op.@Nullable Throw thrown;

  private final TreeMap<Var, Id> names;
  private final Map<Id, Value> values;

  /** Those that are not {@link Lifetime#NEW}. */
  private final Map<Id, Lifetime> lifetimes;

  /** Whether a value may have lost its last name. */
  private boolean isUntidy;

  public State() {
    facts = new HashMap<>();
    names = new TreeMap<>();
    values = new LinkedHashMap<>();
    lifetimes = new LinkedHashMap<>();
  }

  public State(State original) {
    facts = new HashMap<>(original.facts);
    names = new TreeMap<>(original.names);
    values = new LinkedHashMap<>(original.values);
    lifetimes = new LinkedHashMap<>(original.lifetimes);
    trail = original.trail;
    thrown = original.thrown;
    isUntidy = original.isUntidy;
  }

  public int size() {
    return 1 + facts.size() + names.size();
  }

  public @Nullable Id idOf(@Nullable Var var) {
    return var == null ? null : names.get(var);
  }

  public void bind(Var var, @Nullable Id id) {
    isUntidy |= (id == null ? names.remove(var) : names.put(var, id)) != null;
  }

  public Id add(Value value) {
    Id id = new Id();
    values.put(id, value);
    isUntidy = true;
    return id;
  }

  public Value get(Id id) {
    return Objects.requireNonNull(values.get(id));
  }

  public void set(Id id, Value value) {
    values.put(id, value);
  }

  /** A copy of the list of values, so that the caller may add some. */
  public List<Id> ids() {
    return new ArrayList<>(values.keySet());
  }

  public Lifetime lifetime(@Nullable Id id) {
    return lifetimes.getOrDefault(id, Lifetime.NEW);
  }

  public void change(@Nullable Id lifetime, UnaryOperator<Lifetime> change) {
    if (lifetime != null) {
      lifetimes.put(lifetime, change.apply(lifetime(lifetime)));
    }
  }

  /** Whether a handle or holder in sight may keep the object alive. */
  public boolean hasOwner(@Nullable Id lifetime) {
    for (Value value : values.values()) {
      if (value.lifetime() == lifetime && value.mayOwn()) {
        return true;
      }
    }
    return false;
  }

  /** Returns false if no path gets here. */
  public boolean assume(Var fact, Object constant, boolean equal) {
    Knowledge known = facts.getOrDefault(fact, Knowledge.NOTHING).assuming(constant, equal);
    if (known != null) {
      facts.put(fact, known);
    }
    return known != null;
  }

  /** Forgets the variables that are not needed. Returns whether a value may have lost its name. */
  public boolean keepOnly(Predicate<Var> needed) {
    if (!facts.isEmpty()) {
      facts.keySet().removeIf(needed.negate());
    }
    boolean changed = (!names.isEmpty() && names.keySet().removeIf(needed.negate())) || isUntidy;
    isUntidy = false;
    return changed;
  }

  public boolean isNamed(Id id, Predicate<Var> by) {
    return names.entrySet().stream()
        .anyMatch(each -> each.getValue() == id && by.test(each.getKey()));
  }

  /** The values that a variable names, and the containers that those are in. */
  public Set<Id> named() {
    Set<Id> named = new HashSet<>();
    for (Id id : names.values()) {
      for (Id each = id; each != null && named.add(each); ) {
        each = get(each).container();
      }
    }
    return named;
  }

  /** The values that no variable leads to. */
  public List<Id> unreachable() {
    Set<Id> reachable = reachable();
    List<Id> lost = new ArrayList<>();
    if (reachable.size() < values.size()) {
      for (Id id : values.keySet()) {
        if (!reachable.contains(id)) {
          lost.add(id);
        }
      }
    }
    return lost;
  }

  /** Removes values. Returns the lifetimes that nothing leads to any more. */
  public List<Lifetime> remove(List<Id> lost) {
    lost.forEach(values::remove);
    List<Lifetime> gone = new ArrayList<>();
    if (!lifetimes.isEmpty()) {
      Set<Id> inUse = new HashSet<>();
      values.values().forEach(value -> inUse.add(value.lifetime()));
      lifetimes
          .entrySet()
          .removeIf(each -> !inUse.contains(each.getKey()) && gone.add(each.getValue()));
    }
    return gone;
  }

  /** Equal for two states exactly if they differ in nothing but their facts and their stories. */
  public Object ownership() {
    List<@Nullable Object> key = new ArrayList<>();
    key.add(trail.likeness());
    Map<Id, Integer> numbers = new HashMap<>();
    names.forEach((var, id) -> Collections.addAll(key, var, numberOf(id, numbers)));
    for (Id id : reachable()) {
      Value value = get(id);
      key.add(value.bare());
      key.add(numberOf(value.lifetime(), numbers));
      key.add(lifetime(value.lifetime()).likeness());
      key.add(numberOf(value.container(), numbers));
      for (ValuePart part : value.parts()) {
        Collections.<@Nullable Object>addAll(
            key, numberOf(part.id(), numbers), part.hold(), part.isNeeded(), part.key());
      }
    }
    return key;
  }

  private static int numberOf(@Nullable Id id, Map<Id, Integer> numbers) {
    return id == null ? -1 : numbers.computeIfAbsent(id, unused -> numbers.size());
  }

  /** In a fixed order. */
  private Set<Id> reachable() {
    Set<Id> found = new LinkedHashSet<>();
    for (Id id : names.values()) {
      reach(id, found);
    }
    return found;
  }

  private void reach(@Nullable Id id, Set<Id> found) {
    if (id != null && found.add(id)) {
      Value value = get(id);
      reach(value.container(), found);
      for (ValuePart part : value.parts()) {
        reach(part.id(), found);
      }
    }
  }
}
