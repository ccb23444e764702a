package dev.smartref.processor.checker.state;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Op;
import dev.smartref.processor.checker.flow.Var;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** All that is known at one point of one path. */
public final class State {
  /**
   * An owner that an object under construction has, and that a failure would leave behind.
   *
   * @param holder the field, or the other constructor that may have filled one
   */
  public record Held(Tree at, Element holder) {}

  public final Map<Var, Knowledge> facts = new HashMap<>();
  public @Nullable Held heldInField;
  public @Nullable Held heldByBase;

  /** The latest failure. It only explains a finding. */
  public Op.@Nullable Throw thrown;

  private final Map<Var, Cell> cells = new TreeMap<>();

  /** Cells that have lost a name since the last {@link #prune}. */
  private final List<Cell> unnamed = new ArrayList<>();

  public @Nullable Cell get(@Nullable Var var) {
    return var == null ? null : cells.get(var);
  }

  public void bind(Var var, @Nullable Cell cell) {
    Cell old = cell == null ? cells.remove(var) : cells.put(var, cell);
    if (old != null) {
      unnamed.add(old);
    }
  }

  /** Returns false if no path gets here. */
  public boolean assume(Var fact, Object constant, boolean equal) {
    Knowledge known = facts.getOrDefault(fact, Knowledge.NOTHING).assuming(constant, equal);
    if (known != null) {
      facts.put(fact, known);
    }
    return known != null;
  }

  /** Every cell that a variable leads to, in a fixed order. */
  public Set<Cell> all() {
    return reachableFrom(cells.values());
  }

  /** Forgets the other variables. Returns the cells that nothing leads to any more. */
  public Set<Cell> prune(Set<Var> live) {
    if (!facts.isEmpty()) {
      facts.keySet().retainAll(live);
    }
    for (Iterator<Map.Entry<Var, Cell>> each = cells.entrySet().iterator(); each.hasNext(); ) {
      Map.Entry<Var, Cell> entry = each.next();
      if (!live.contains(entry.getKey())) {
        unnamed.add(entry.getValue());
        each.remove();
      }
    }
    if (unnamed.isEmpty()) {
      return Set.of();
    }
    Set<Cell> lost = reachableFrom(unnamed);
    unnamed.clear();
    lost.removeAll(all());
    return lost;
  }

  public State copy() {
    State copy = new State();
    copy.facts.putAll(facts);
    copy.heldInField = heldInField;
    copy.heldByBase = heldByBase;
    copy.thrown = thrown;
    Map<Cell, Cell> twins = new HashMap<>();
    Map<Referent, Referent> referents = new HashMap<>();
    all().forEach(cell -> twins.put(cell, cell.shallowCopy()));
    UnaryOperator<Cell> twinOf = cell -> Objects.requireNonNull(twins.get(cell));
    for (Cell twin : twins.values()) {
      twin.referent = referents.computeIfAbsent(twin.referent, Referent::copy);
      twin.container = twin.container == null ? null : twinOf.apply(twin.container);
      if (!twin.captures.isEmpty()) {
        twin.captures = twin.captures.stream().map(twinOf).toList();
      }
    }
    cells.forEach((var, cell) -> copy.cells.put(var, twinOf.apply(cell)));
    return copy;
  }

  /** Equal for two states exactly if they differ in nothing but their facts. */
  public Object ownership() {
    List<@Nullable Object> key = new ArrayList<>();
    key.add(heldInField == null);
    key.add(heldByBase);
    Map<Object, Integer> numbers = new HashMap<>();
    Function<Object, Integer> numberOf =
        each -> numbers.computeIfAbsent(each, unused -> numbers.size());
    cells.forEach((var, cell) -> Collections.addAll(key, var, numberOf.apply(cell)));
    for (Cell cell : all()) {
      cell.describeTo(key);
      key.add(numberOf.apply(cell.referent));
      key.add(cell.container == null ? null : numberOf.apply(cell.container));
      cell.captures.forEach(captured -> key.add(numberOf.apply(captured)));
    }
    return key;
  }

  private static Set<Cell> reachableFrom(Collection<Cell> roots) {
    Set<Cell> found = new LinkedHashSet<>();
    for (Cell root : roots) {
      reach(root, found);
    }
    return found;
  }

  private static void reach(@Nullable Cell cell, Set<Cell> found) {
    if (cell != null && found.add(cell)) {
      reach(cell.container, found);
      for (Cell captured : cell.captures) {
        reach(captured, found);
      }
    }
  }
}
