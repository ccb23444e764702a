package dev.smartref.internal.leaks;

import dev.smartref.HandleSite;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * One entry of a report or a snapshot: the unclosed handles from one place, and what they keep
 * open. It does not change once a user has it.
 */
public final class Site implements HandleSite {
  /**
   * What the handles of one entry have in common.
   *
   * @param stack where they were created
   * @param cycle the fields that form a cycle with them, or empty if they are in none
   */
  record Place(Label label, List<StackTraceElement> stack, String cycle) {}

  private static final int MAX_MOVES = 4;
  private static final int FRAMES_OF_A_MOVE = 4;

  final Place place;
  private int count;
  private long oldestNanos;
  private final Map<List<StackTraceElement>, Integer> lastMoves = new LinkedHashMap<>();
  private final Map<String, Integer> keptOpen = new LinkedHashMap<>();

  Site(Place place) {
    this.place = place;
  }

  void add(OpenHandle handle, long nowNanos) {
    count++;
    oldestNanos = Math.max(oldestNanos, nowNanos - handle.createdNanos);
    List<StackTraceElement> move = handle.lastMove().frames();
    // A move on the line that made the handle, as in slot.store(make()), tells nothing new.
    if (!move.isEmpty() && !Stacks.top(move, 1).equals(Stacks.top(place.stack, 1))) {
      lastMoves.merge(Stacks.top(move, FRAMES_OF_A_MOVE), 1, Integer::sum);
    }
  }

  /** Adds a handle that is open only because of these. */
  void addKeptOpen(OpenHandle handle, String field) {
    keptOpen.merge(handle.label + " in " + field, 1, Integer::sum);
  }

  @Override
  public String targetType() {
    return place.label.targetType();
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public Duration oldest() {
    return Duration.ofNanos(oldestNanos);
  }

  @Override
  public List<StackTraceElement> stack() {
    return place.stack;
  }

  @Override
  public String toString() {
    return describe() + String.format(Locale.ROOT, "  the oldest is %.3f s old", oldestNanos / 1e9);
  }

  /** The entry with no age, so that a test's report is the same in every run. */
  String describe() {
    StringBuilder text = new StringBuilder(heading()).append(Stacks.format(place.stack));
    describeMoves(text);
    keptOpen.forEach(
        (what, number) -> text.append("  which keeps open " + number + " " + what + "\n"));
    return text.toString();
  }

  private String heading() {
    if (place.cycle.isEmpty()) {
      return count + " unclosed " + place.label + ", created\n";
    }
    return (count == 1 ? "1 cycle" : count + " cycles")
        + " of owners: "
        + place.cycle
        + "\nMake one of these fields a weak handle. The "
        + place.label
        + " in the first was created\n";
  }

  private void describeMoves(StringBuilder text) {
    lastMoves.entrySet().stream()
        .sorted(Map.Entry.<List<StackTraceElement>, Integer>comparingByValue().reversed())
        .limit(MAX_MOVES)
        .forEach(
            move ->
                text.append(
                        move.getValue() == count ? "  and" : "  " + move.getValue() + " of them")
                    .append(" last moved\n")
                    .append(Stacks.format(move.getKey())));
    if (lastMoves.size() > MAX_MOVES) {
      text.append("  others last moved at " + (lastMoves.size() - MAX_MOVES) + " more places\n");
    }
  }
}
