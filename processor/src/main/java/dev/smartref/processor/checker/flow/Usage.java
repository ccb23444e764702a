package dev.smartref.processor.checker.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * What a body does, on any path, to what it does not own: fields, captured variables and a lambda's
 * parameters. For a container, it is what the body does to the elements.
 */
public final class Usage {
  /** One thing that a body can do. */
  public enum Event {
    READ,
    /** Tested for presence. */
    ASKED,
    /** Closed, moved, or given to a taker. */
    CLOSED,
    /** Given to code that the checker does not follow, which may close it. */
    EXPOSED,
    /** Given an owner to keep. */
    FILLED,
    /** Assigned, or changed by another method. */
    CHANGED,
    /** Had an element taken out or replaced. */
    REMOVED,
    /** Left without what it held, for all that this body has put there. */
    EMPTIED
  }

  /** Stands for every parameter of a lambda. */
  public static final Object PARAMETERS = new Object();

  /** Is {@link Event#FILLED} if the body returns an owner. */
  public static final Object RESULT = new Object();

  private final Map<Object, Set<Event>> events = new LinkedHashMap<>();

  public void add(@Nullable Object subject, Event event) {
    if (subject != null) {
      events.computeIfAbsent(subject, unused -> EnumSet.noneOf(Event.class)).add(event);
    }
  }

  public void addAll(Usage other, boolean withReads) {
    other.events.forEach(
        (subject, all) ->
            all.stream()
                .filter(event -> withReads || event != Event.READ)
                .forEach(event -> add(subject, event)));
  }

  public boolean has(@Nullable Object subject, Event... any) {
    Set<Event> seen = events.get(subject);
    return seen != null && !Collections.disjoint(seen, Arrays.asList(any));
  }

  /** Whether the body may close the subject, or leave that to other code. */
  public boolean releases(@Nullable Object subject) {
    return has(subject, Event.CLOSED, Event.EXPOSED);
  }

  public boolean changes(@Nullable Object subject) {
    return releases(subject) || has(subject, Event.FILLED, Event.CHANGED, Event.REMOVED);
  }

  public List<VariableElement> variables() {
    List<VariableElement> variables = new ArrayList<>();
    for (Object subject : events.keySet()) {
      if (subject instanceof VariableElement variable) {
        variables.add(variable);
      }
    }
    return variables;
  }
}
